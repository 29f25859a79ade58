import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KINDS } from '../../model/kinds';
import { positionsIn } from '../../model/sources';
import { errorsOf, expectNear, fixtures, modelOf, SEEDED, SITE } from '../../testing/models';
import { imported as importedList } from '../../testing/tables';
import { InputError } from '../../util/errors';
import { LIST_FORMATS } from './export';

const imported = (text, facts?, corrections?) => importedList(text, facts, corrections).model;

const onEarth = (model) => positionsIn(model, 'root', KINDS.ecef);
const named = (...names) =>
  modelOf({
    'position.txt': SITE,
    'layout.txt': '0 0 1\n25000.5 -300 -40\n-12 8000.25 2\n',
    ...Object.fromEntries(names.map((name, row) => [`station00${row}_${name}/layout.txt`, '0 0\n'])),
  });

test.each(fixtures('imports'))('$name puts every station within 5 mm', ({ read, expected }) => {
  const model = imported(read(expected.file), { site: expected.site ?? undefined });
  expectNear(onEarth(model), expected.ecef, 0.005);
  expect(errorsOf(model)).toEqual([]);
});

test.each(['casa', 'pyuvsim', 'csv', 'geojson'])('a %s export imports to the same stations and names', (format) => {
  const model = named('Zed', 'Ärm-2', 'C10');
  const site = format === 'pyuvsim' ? SITE.split(' ').map(Number) : undefined;
  const again = imported(LIST_FORMATS[format].write(model, 'test'), { site });
  expectNear(onEarth(again), onEarth(model), 1e-3);
  expect(again.folders.map(({ name }) => name)).toEqual(model.folders.map(({ name }) => name));
});

test('a name cannot become a formula in a spreadsheet', () => {
  const rows = LIST_FORMATS.csv.write(named('=cmd()', '@x', 'a"b')).split('\n');
  expect(rows.slice(1, 4).map((row) => row.split(',')[0])).toEqual([`"'=cmd()"`, `"'@x"`, '"a""b"']);
});

test.each([
  ['name,east,north\na,0,0\nb,5,5\n', 'site'],
  ['# coordsys=UTM\n627801.3 7453100.1 5029 12 A\n627820.0 7453110.0 5029 12 B\n', 'zone'],
  ['# coordsys=UTM\n# zone=19\n# hemisphere=S\n627801.3 7453100.1 5029 12 A\n', 'datum'],
])('what %j does not say is asked for', (text, key) => {
  expect(() => imported(text)).toThrow(expect.objectContaining({ key }));
});

test('a bad cell is named by line and column', () => {
  expect(() => imported('name,lon,lat\na,10,50\nb,10,95\n')).toThrow(/Line 3 has "95" in the column "lat"/);
});

test('fuzz: any text becomes a model without errors, or is refused clearly', () => {
  const cell = fc.constantFrom(
    '1',
    '-2.5',
    '3,5',
    '600000',
    '7e6',
    '1e999',
    'lat',
    'lon',
    'x',
    'y',
    'name',
    '"',
    '',
    '#',
    '../a',
    '# coordsys=LOC',
    '{',
  );
  const text = fc
    .tuple(fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 }), fc.constantFrom(',', ';', ' ', '\t'))
    .map(([rows, separator]) => rows.map((row) => row.join(separator)).join('\n'));
  fc.assert(
    fc.property(text, (list) => {
      let outcome;
      try {
        outcome = errorsOf(imported(list, { site: [10, 50, 0] }));
      } catch (error) {
        outcome = error instanceof InputError ? [] : error;
      }
      expect(outcome).toEqual([]);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test.each([
  ['a row of units', 'name,north,east\n,km,km\nA,2,1\nB,4,3\n'],
  ['a row of group titles', 'Pad,Survey,Survey\nname,north,east\nA,2000,1000\nB,4000,3000\n'],
])('a header with %s is understood', (_, text) => {
  expect(positionsIn(imported(text, { site: [0, 0, 0] }), 'root')).toEqual([
    [1000, 2000, 0],
    [3000, 4000, 0],
  ]);
});

test('a row of totals does not become a station', () => {
  expect(() => imported('name,east,north\nA,1,2\nB,3,4\nTotal,4,6\n')).toThrow('Line 4 starts with "Total"');
});

test.each([
  'Pad ID,GPS Lat,GPS Long,Height AMSL (m)\nA,-30.5,-21.25,1050',
  'Antenna Latitude,Lat error,Antenna Longitude,Ellipsoidal Height\n-30.5,0.1,-21.25,1050',
  'Lat_dd,Long_dd,alt\n-30.5,-21.25,1050',
  'Latitude (S),Lon (W),Alt (km)\n30.5,21.25,1.05',
  'Name,Lat,Lon,Alt\nA,30.5 S,21.25°W,1050',
  'Name,Lat,Lon,Alt\nA,-30:30:00,21°15′W,1050',
  'lon (rad),lat (rad),alt\n-0.37088246604879505,-0.5323254218582705,1050',
  'Name,X,Y,Z\nA,-21.25,-30.5,1050',
])('%j is read by its header', (text) => {
  expect(positionsIn(imported(text), 'root', KINDS.wgs84)).toEqual([[-21.25, -30.5, 1050]]);
});

test.each([
  'N,East,North,Up\n7,1,2,3',
  'Name,Height,East,North,Up\nA,9,1,2,3',
  'Antenna,dN,dE,dH\n7,2,1,3',
  'Pad North,Pad East,Up (cm)\n2,1,300',
  'Name  North (m)  East (m)  Up (m)\nA  2  1  3',
])('%j is read as east, north and up', (text) => {
  expect(positionsIn(imported(text, { site: [0, 0, 0] }), 'root')).toEqual([[1, 2, 3]]);
});

test.each([
  ['Name,E,N,U\nA,TBD,TBD,TBD\nB,10,20,1\nC,5,5,5', 'Line 2 has "TBD"'],
  ['X (ns),Y (ns)\n0,0\n110,220', 'not a known unit of length'],
  ['Zone,Easting,Northing\n34S,542500,6602200\n34S,542600,6602300', 'does not give their datum'],
])('%j is refused', (text, reason) => expect(() => imported(text, { site: [0, 0, 0] })).toThrow(reason));

test('a Fortran exponent is not taken for degrees and minutes', () => {
  expect(positionsIn(imported('east,north\n1d3,25d1\n', { site: [0, 0, 0] }), 'root')).toEqual([[1000, 250, 0]]);
});

test.each(['Lat (N/S),Lon (E/W)\n30.5,21.25', 'Lat (d:m:s),Lon (d m s)\n30:30:00,21d15m00'])(
  'the heading of %j changes no sign',
  (text) => {
    expect(positionsIn(imported(text), 'root', KINDS.wgs84)).toEqual([[21.25, 30.5, 0]]);
  },
);

test('latitude bands of one UTM zone are one zone, and two zones are refused', () => {
  const list = (second) => `Zone,Easting,Northing\n34H,542500,6457000\n${second},542600,6460000`;
  const known = { south: true, datum: 'WGS84' };
  expect(imported(list('34J'), known).folders).toHaveLength(2);
  expect(() => imported(list('35J'), known)).toThrow('different UTM zones');
});
