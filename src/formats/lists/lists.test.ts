import { expect, test } from 'vitest';
import { KINDS } from '../../model/kinds';
import { positionsIn } from '../../model/sources';
import { errorsOf, expectNear, fixtures, modelOf, SITE } from '../../testing/models';
import { LIST_FORMATS } from './export';
import { guessReading } from './guess';
import { importList } from './import';
import { parseList } from './parse';

function imported(text, corrections = {}) {
  const list = parseList(typeof text === 'string' ? new TextEncoder().encode(text) : text);
  return importList(list, { ...guessReading(list).reading, ...corrections }).model;
}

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

test.each(Object.keys(LIST_FORMATS))('a %s export imports to the same stations and names', (format) => {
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
])('what %j does not say is asked for', (text, fact) => {
  expect(() => imported(text)).toThrow(expect.objectContaining({ fact }));
});

test('a bad cell is named by line and column', () => {
  expect(() => imported('name,lon,lat\na,10,50\nb,10,95\n')).toThrow(/Line 3 has "95" in column 3/);
});
