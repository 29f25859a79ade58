import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIST_FORMATS } from '../formats/lists/export';
import { localFrame } from '../model/earth/geodesy';
import { KINDS } from '../model/kinds';
import { positionsIn } from '../model/sources';
import { codesOf, expectNear, fixtures, modelOf, SITE } from '../testing/models';
import { imported } from '../testing/tables';
import { InputError } from '../util/errors';

const HOME = [21.44, -30.71, 1050];
const inEcef = ({ model }) => positionsIn(model, 'root', KINDS.ecef);
const REFUSED = [
  'hash-in-a-name',
  'name-of-two-words',
  'quoted-thousands',
  'angles-in-radians',
  'meridian-offsets',
  'side-by-side',
];
const CASES = [...fixtures('field/lists'), ...fixtures('field/tables')];

test.each(CASES.filter(({ name }) => !REFUSED.includes(name)))(
  '$name',
  ({ read, expected: { file, site, ecef, tolerance } }) =>
    expectNear(inEcef(imported(read(file), { site: site ?? undefined })), ecef, tolerance),
);

test.each(CASES.filter(({ name }) => REFUSED.includes(name)))(
  '$name is refused',
  ({ read, expected: { file, site } }) => expect(() => imported(read(file), { site })).toThrow(InputError),
);

const POINTS = [
  [-200, 130, 1],
  [140, -15, 2],
  [190, -150, 0],
  [-43, -41, 1],
  [25, 250, 2],
];
const rowsOf = (points) => points.map((point) => `${point.join(' ')}\n`).join('');

test('ECEF offsets from the site are told from east, north and up', () => {
  const { model, notes } = imported(`x y z\n${rowsOf(POINTS.map(localFrame(HOME).turnToEcef))}`, { site: HOME });
  expectNear(positionsIn(model, 'root'), POINTS, 1e-5);
  expect(notes.join()).toContain('ECEF offsets');
});

test.each([
  ['stand on edge', `e n u\n${rowsOf(POINTS.map(([e, n, u]) => [u, e, n]))}`],
  ['same east', 'e n u\n5 1 0\n5 20 0\n5 90 0\n'],
  ['Line 6 (0, 0, 0)', rowsOf([...POINTS.map(localFrame(HOME).toEcef), [0, 0, 0]])],
])('a list is refused with "%s", even given a site', (reason, text) =>
  expect(() => imported(text, { site: HOME })).toThrow(reason),
);

test('blank heights and rows that are commented out are noted', () => {
  const { model, notes } = imported('name,east,north,up\na,0,0,4\n# x,5,5,5\nb,90,0,\nc,0,80,4\n', { site: HOME });
  expect(positionsIn(model, 'root')[1]).toEqual([90, 0, 4]);
  expect(notes.join()).toMatch(/commented out.*no height/);
});

test.each(['ALMA', 'ALMASD', 'ACA', 'SMA', 'MeerKAT', 'NGVLA', 'IRAM_PDB', 'WSRT', 'CARMA', 'ATCA'])(
  '%s is known, and on land or a coast',
  (name) => {
    const { model } = imported(
      `# observatory=${name}\n# coordsys=LOC\n${rowsOf(POINTS.map((point) => [...point, 12]))}`,
    );
    expect(codesOf(model)).toEqual([]);
  },
);

test("a LOFAR field's offsets are added to its centre", () => {
  const text = readFileSync('src/testing/fixtures/samples/lofar-antenna-field.conf', 'utf8');
  expect(inEcef(imported(text))[1]).toEqual([3865980.14, 440472.74, 5036897.92]);
});

test('exported names lose control and direction characters', () => {
  const model = modelOf({ 'position.txt': SITE, 'layout.txt': '0 0\n', 'station0_a\u202eb\x1bc/layout.txt': '0 0\n' });
  const { elements, ...ofStations } = LIST_FORMATS;
  for (const { write } of Object.values(ofStations)) expect(write(model, 'm')).toContain('abc');
  expect(elements.write(model)).toContain('"station 0"');
});
