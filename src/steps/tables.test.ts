import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { fileOf } from '../model/file';
import { resolveModel } from '../model/resolve';
import { folderOf, treeOf } from '../model/tree';
import { codesOf, modelOf, problemsOf, simpleModel, SITE, textAt } from '../testing/models';
import { workbookOf } from '../testing/tables';
import { applySteps } from './apply';
import { inputBeside, runRecipe, withTarsUnpacked } from './recipe';
import { withSupplied } from './supplied';

const MODEL = modelOf({
  'position.txt': SITE,
  'layout.txt': '0 0\n100 0\n',
  'station0_S8-1/layout.txt': '1 0\n',
  'station1_S9-1/layout.txt': '1 0\n',
});
const run = (step, content?) =>
  runRecipe(MODEL, [step], content ? withSupplied(folderOf(), step.file, fileOf(content)) : folderOf());
function turnsAfter(step) {
  const { stations, designs } = resolveModel(run(step).edited);
  return stations.map(({ design }) => designs[design].x.feedAngle[0][0]);
}

test.each([
  'station,angle\nS8-1,90',
  'station,turn_clockwise\nS8-1,-90',
  ...[
    'negative is clockwise',
    'positive anticlockwise, negative clockwise',
    'stations are numbered clockwise',
    'surveyed by CW',
  ].map((remark) => `# ${remark}\nstation,angle\nS8-1,90`),
  'station,angleRad\nS8-1,1.5707963267948966',
  '# station,angle (rad)\nS8-1,1.5707963267948966',
  'Rotations are clockwise, seen from above\nstation,rotation\nS8-1,-90',
  'station,rotation\nS8-1,-90\n\nNote: clockwise',
  'no,station,Rotation (counter-clockwise),notes\n1,S8-1,90°,"moved, twice"',
])('%j turns a station by 90°, in either step', (text) => {
  expect(turnsAfter({ do: 'turn-stations', list: text })).toEqual([90, 0]);
  expect(turnsAfter({ do: 'join', table: text })).toEqual([90, 0]);
});

test('a list that says clockwise is not reversed a second time by "sense"', () => {
  expect(turnsAfter({ do: 'turn-stations', list: 'name,turn_cw\nS8-1,30', sense: 'clockwise' })).toEqual([-30, 0]);
  expect(() => run({ do: 'turn-stations', list: 'name,turn_ccw\nS8-1,30', sense: 'clockwise' })).toThrow(
    'cannot be clockwise',
  );
});

test("a whole array's angles serve a sub-array, if the step says so", () => {
  const step = { do: 'turn-stations', list: 'S8-1,5\nC7,6\nS9-1,7' };
  expect(() => run(step)).toThrow(
    'Line 2: No station is named "C7". To leave such names out, add "skipsUnmatched": true.',
  );
  expect(turnsAfter({ ...step, skipsUnmatched: true })).toEqual([5, 7]);
});

test.each([
  ['station,azimuth\nS8-1,5', 'say which of turn it holds'],
  ...['clockwise: false', 'clockwise seen from below', 'converted from clockwise', 'Angles: N->E'].map((remark) => [
    `# ${remark}\nstation,angle\nS8-1,5`,
    'which way "angle" counts',
  ]),
  ['name angle\nS8-1 10 30 00', 'may hold the minutes'],
  ['name,angle (turns)\nS8-1,0.5', 'is not understood'],
  ['# degrees east of north\nstation,rotation\nS8-1,5', 'which way "rotation" counts'],
  ['station,angle,sense\nS8-1,5,cw', 'in a column of its own'],
  ['station,angle\ns9-1,5', 'Capitals matter'],
])('%j is refused as a list of angles', (list, cause) =>
  expect(() => run({ do: 'turn-stations', list })).toThrow(cause),
);

test.each([
  ['name,east offset\nS8-1,5', '"offset" is not understood'],
  ['name  east  north  up\nS8-1             1.25', 'may not be over their columns'],
  ['name,cable (ns)\nS8-1,5', 'not a known unit of length'],
  ['name,up\nS8-1,5\nTotal,5', '"lines": "2-2"'],
])('%j is refused as a join', (table, cause) => expect(() => run({ do: 'join', table })).toThrow(cause));

test('a join may have a column for each way of turning', () =>
  expect(turnsAfter({ do: 'join', table: 'name,turn,turn_clockwise\nS8-1,90,\nS9-1,,30' })).toEqual([90, -30]));

test('a step reads a workbook, and reports its reading', () => {
  const workbook = workbookOf({
    Heights: [
      ['Station', 'Up (cm)', 'Notes'],
      ['S9-1', 40, 'new'],
    ],
  });
  const { edited, readings } = run({ do: 'join', file: 'a.xlsx' }, workbook);
  expect(resolveModel(edited).stations[1].measured).toEqual([100, 0, 0.4]);
  expect(readings[0].columns.map(({ quantity, unit }) => [quantity, unit])).toEqual([
    ['name', ''],
    ['up', 'cm'],
    [null, ''],
  ]);
});

test('a recipe finds a tar file among its inputs, by a Windows path', async () => {
  const tar = await packTar([{ header: { name: 'b.tm/layout.txt', size: 4 }, body: '1 2\n' }]);
  const steps = [{ do: 'add-stations', from: 'in\\b.tar' }];
  const beside = await withTarsUnpacked(treeOf([{ path: 'in/b.tar', file: fileOf(tar) }]), steps);
  expect(inputBeside(beside, { path: steps[0].from, type: 'model' }).item.files.map(({ name }) => name)).toEqual([
    'layout.txt',
  ]);
});

test.each([
  ['layout.txt', 'east (km),north (km),up (km)\n0,0,0\n1,0,0\n0,1,0\n', 'east, north and up in km'],
  ['layout.txt', '# x[m] y[m] z[m] dx[mm]\n0 0 0 1\n100 0 0 1\n0 100 0 1\n', 'east error in mm'],
  ['layout.txt', '# units: ft\n0 0\n100 0\n0 100\n', 'east and north in ft'],
  ['station/feed_angle.txt', '# angle [rad]\n0.18\n', 'feed angle in rad'],
  ['noise_frequencies.txt', '# Frequency (GHz)\n0.1\n', 'frequency in GHz'],
])("a header's unit in %s is a warning", (path, text, words) =>
  expect(problemsOf(simpleModel({ [path]: text })).find(({ code }) => code === 'header-unit')).toMatchObject({
    path,
    line: 1,
    message: expect.stringContaining(words),
  }),
);

test.each([
  '# east (m), north (m)',
  '# Square Kilometre Array, out to 40 km, at 150 MHz',
  '# errors in mm',
  '# wavelength in cm: 21',
  '# KM3 array',
])('%j is no such warning', (header) =>
  expect(codesOf(simpleModel({ 'layout.txt': `${header}\n0 0\n100 0\n0 100\n` }))).not.toContain('header-unit'),
);

test('a joined angle is added to the turn, or with turnsTo replaces it', () => {
  const turned = modelOf({
    'position.txt': '0 0\n',
    'layout.txt': '0 0\n',
    'A/layout.txt': '0 2\n',
    'A/feed_angle.txt': '90\n',
  });
  const joined = (more) => applySteps(turned, [{ do: 'join', table: 'name,angle\nA,180', ...more }]).edited;
  const numbers = (model, name) =>
    textAt(model, `A/${name}.txt`)
      .trim()
      .split(/[\s,]+/)
      .map(Number);
  expect([(numbers(joined(), 'feed_angle')[0] + 360) % 360, numbers(joined(), 'layout')]).toEqual([270, [0, -2]]);
  expect([
    Math.abs(numbers(joined({ turnsTo: true }), 'feed_angle')[0]),
    numbers(joined({ turnsTo: true }), 'layout'),
  ]).toEqual([180, [-2, 0]]);
  expect(() => joined({ turnsTo: true, table: 'name,up\nA,1' })).toThrow('No column turns stations');
});
