import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chooseModel, findModels } from '../model/archive';
import { resolveModel } from '../model/resolve';
import { LATEST_VERSION } from '../model/versions';
import {
  codesOf,
  errorsOf,
  expanded,
  expectNear,
  fixtures,
  modelOf,
  problemsOf,
  simpleModel,
  SITE,
  textAt,
} from '../testing/models';
import { initialValues } from '../util/keys';
import { range } from '../util/numbers';
import { CHECKS } from './check';
import { applyRepair, fixAll } from './fix';
import { leavesMeaningUnclear } from './problem';

// OSKAR rounds the Earth's polar radius, which moves stations by up to 0.3 mm.
const expectReads = (model, wanted) => expectNear(expanded(resolveModel(model)), expanded(wanted), 5e-4);

describe("against OSKAR's answers", () => {
  test.each(fixtures('cases/valid'))('valid: $name', ({ name, open, expected }) => {
    expectReads(open(), expected.model);
    expect(codesOf(open())).toEqual(
      { 'wgs84-no-altitude': ['height-offset'], 'tiles-shared': ['feed-angle-on-tiles'] }[name] ?? [],
    );
  });

  test.each(fixtures('cases/misread'))('misread: $name', ({ open, expected }) => {
    expect(problemsOf(open())).toMatchObject([{ ...expected.problem, fixable: true }]);
    expectReads(open(), expected.model);
    const { model } = fixAll(open(), LATEST_VERSION);
    expect(problemsOf(model)).toEqual([]);
    expectReads(model, expected.model);
  });

  test.each([...fixtures('cases/broken'), ...fixtures('cases/suspicious')])(
    '$name is found, and each repair removes it',
    ({ open, expected }) => {
      const model = open();
      const [problem] = problemsOf(model);
      expect(problem).toMatchObject({ ...expected.problem, fixable: false });
      for (const repair of problem.repairs) {
        const values = { ...initialValues(repair.inputs ?? []), lon: 116, lat: -26 };
        expect(codesOf(applyRepair(model, problem, repair, values)), repair.id).not.toContain(problem.code);
      }
    },
  );
});

const earthFixed = (site, layout) => modelOf({ 'position.txt': site, 'layout_wgs84.txt': layout });

test.each([
  ['zero-weights', simpleModel({ 'station/apodisation.txt': '0\n0\n0\n' })],
  ['same-place', simpleModel({ 'station/layout.txt': '0 0\n1 1\n-0 0.0\n' })],
  ['height-offset', simpleModel({ 'layout.txt': '0 0 365\n50 0 366\n0 50 364\n' })],
  ['swapped-site', earthFixed('45.9 6.87\n', '6.87 45.9\n6.88 45.91\n')],
  ['far-from-site', earthFixed('20 10\n', '6.87 52.9\n6.88 52.91\n')],
  ['wgs84-as-enu', simpleModel({ 'layout.txt': '116.76 -26.82 365\n116.77 -26.83 365\n' })],
  ['near-miss-name', simpleModel({ 'station/gain-phase.csv': '1\n1\n1\n' })],
  ['near-miss-name', simpleModel({ 'station/feed_angles.txt': '1\n1\n1\n' })],
  ['index-column', simpleModel({ 'layout.txt': ',east,north\n0,5.5,1\n1,50.5,2\n' })],
  ['column-order', simpleModel({ 'layout.txt': 'north east\n5 1\n50 2\n' })],
  ['ambiguous-commas', simpleModel({ 'station/gain_phase.txt': '0,95\n1,05\n1\n' })],
  ['overridden-file', simpleModel({ 'station/Layout.txt': '5 5\n' })],
  ['ignored-by-version', simpleModel({ 'station/gain_phase_y.txt': '1\n1\n1\n' }), '2.7.6'],
  ['ignored-by-version', simpleModel({ 'cable_length_error.txt': '1\n1\n1\n' }), '2.10'],
  ['ignored-by-version', simpleModel({ 'station_type_map.txt': '0\n0\n0\n' }), '2.7'],
  ['refused-by-version', simpleModel({ 'station/feed_angle.txt': '5\n' }), '2.9'],
])('%s is reported, and each of its repairs leaves a healthy model', (code, model, version = LATEST_VERSION) => {
  const problems = problemsOf(model, version);
  expect(problems).toMatchObject([{ code }]);
  for (const repair of problems[0].repairs.filter(({ id }) => id !== 'remove-overrider')) {
    expect(codesOf(applyRepair(model, problems[0], repair), version), repair.id).toEqual([]);
  }
});

test('backups, notes and an intercontinental array raise nothing', () => {
  expect(
    codesOf(
      simpleModel({ 'layout2.txt': '', 'layout.txt.bak': '', 'README.txt': '', '.DS_Store': '', '._layout.txt': '' }),
    ),
  ).toEqual([]);
  expect(codesOf(earthFixed('-100 38\n', '-155.5 19.8\n-64.6 17.8\n-119.7 48.1\n-72 42.9\n'))).toEqual([]);
});

test('one fault in many folders is one problem with one repair', () => {
  const stations = Object.fromEntries(range(40).map((row) => [`station${100 + row}/Layout.TXT`, '\ufeff1 2\n3 4\n']));
  const model = modelOf({
    'position.txt': SITE,
    'layout.txt': range(40)
      .map((row) => `${20 * row} 0\n`)
      .join(''),
    ...stations,
  });
  expect(problemsOf(model).map(({ code, paths }) => [code, paths.length])).toEqual([
    ['misnamed-file', 40],
    ['misread-text', 40],
  ]);
  const fixed = fixAll(model, LATEST_VERSION).model;
  expect(errorsOf(fixed)).toEqual([]);
  expect(textAt(fixed, 'station139/layout.txt')).toBe('1 2\n3 4\n');
});

test('models are found inside wrapping folders, and stations are not taken for models', () => {
  const tree = modelOf({
    'runs/a/position.txt': '',
    'runs/a/s/layout.txt': '',
    'runs/old/layout.txt': '',
    'runs/old/s/layout.txt': '',
    'layout.txt': '',
    '__MACOSX/b/layout.txt': '',
  });
  expect(findModels(tree)).toEqual([
    ['runs', 'a'],
    ['runs', 'old'],
  ]);
});

test('the docs list every code under its severity', () => {
  const sections = readFileSync('docs/problems.md', 'utf8').split('\n## ').slice(1);
  const listed = sections.flatMap((section) =>
    Array.from(section.matchAll(/^\| `([\w-]+)`/gm), ([, code]) => [code, section.split('s\n')[0].toLowerCase()]),
  );
  // A code that several checks give has one severity.
  expect(new Set(listed.map(String))).toEqual(
    new Set(CHECKS.flatMap(({ codes }) => Object.entries(codes).map(String))),
  );
});

describe('a repair keeps each station with its own folder and values', () => {
  const files = {
    'position.txt': SITE,
    'layout.txt': '10 0\n20 0\n30 0\n40 0\n',
    'cable_length_error.txt': '1\n2\n3\n4\n',
    ...Object.fromEntries([1, 2, 3, 4].map((number) => [`station34${number}_S${number}/layout.txt`, `${number} 0\n`])),
  };
  const { 'station342_S2/layout.txt': _lost, ...gapped } = files;

  test.each([
    ['a stray folder', { ...files, 'plots/a.txt': '' }, 'remove-extra-folders', '111 222 333 444'],
    ['a backup', { ...files, 'station341_S1_old/layout.txt': '9 9\n' }, 'remove-extra-folders', '111 222 333 444'],
    ['a lost folder, copied', gapped, 'add-missing-folders', '111 221 333 444'],
    ['a lost folder, deleted', gapped, 'delete-orphans', '111 333 444'],
    ['a typo', { ...files, 'layout.txt': '10 0\n2O 0\n30 0\n40 0\n' }, 'comment-out-flaws', '111 333 444'],
  ])('%s', (_, broken, id, pairs) => {
    const model = modelOf(broken);
    const problem = problemsOf(model).find(({ repairs }) => repairs.some((repair) => repair.id === id));
    const repair = problem.repairs.find((other) => other.id === id);
    const mended = applyRepair(model, problem, repair, initialValues(repair.inputs ?? []));
    const { stations, designs } = resolveModel(mended);
    expect(codesOf(mended)).toEqual([]);
    expect(
      stations
        .map(
          ({ measured, cableLengthError, design }) =>
            `${measured[0] / 10}${cableLengthError[0]}${designs[design].x.measured[0][0]}`,
        )
        .join(' '),
    ).toBe(pairs);
  });

  test('a flawed gain is never taken out from among the others', () => {
    const [{ repairs }] = problemsOf(simpleModel({ 'station/gain_phase.txt': '1\nNaN\n2\n' }));
    expect(repairs.map(({ id }) => id)).toEqual(['fill-unclear']);
  });
});

describe('cases from the field', () => {
  test.each(fixtures('field/checks'))('$name', ({ open, expected }) => {
    const problems = problemsOf(open());
    const wanted = [expected.problem ?? []].flat();
    expect(problems).toEqual(expect.arrayContaining(wanted.map((problem) => expect.objectContaining(problem))));
    expect(problems.length > 0).toBe(wanted.length > 0);
    if (expected.model) expectReads(open(), expected.model);
  });
});

test.each([
  ['nested-model', { 'old/position.txt': SITE, 'old/layout.txt': '0 0\n', 'old/station/layout.txt': '0 0\n' }],
  ['off-the-ground', { 'layout.txt': '0 0\n-2e6 0\n2e6 0\n0 1e6\n' }],
  ['title-or-row', { 'layout.txt': '2024 12 stations from the survey\n0.5 0 0\n100.5 0 0\n' }],
])('%s is reported', (code, files) => expect(codesOf(simpleModel(files))).toContain(code));

test('a site at sea is told which sign would put it on land', () => {
  expect(problemsOf(simpleModel({ 'position.txt': '67.75 -23.02 5050\n' }))[0].message).toContain(
    'longitude (-67.75, -23.02)',
  );
});

test('a type exists only up to the highest that the chosen version has a pattern for', () => {
  const [{ read }] = fixtures('patterns').filter(({ name }) => name === 'ludwig3');
  const fits = ['x', 'y'].map((feed) => [
    `element_pattern_fit_${feed}_1_150.bin`,
    read('element_pattern_fit_x_0_150.bin'),
  ]);
  const model = simpleModel({ 'station/element_types.txt': '1\n1\n1\n', ...Object.fromEntries(fits) });
  expect(codesOf(model, '2.10')).toEqual([]);
  expect(codesOf(model)).toContain('type-out-of-range');
  expect(problemsOf(model).some(leavesMeaningUnclear)).toBe(false);
});

test('a nested model can be chosen by its path', () => {
  const tree = modelOf({ 'm/position.txt': '', 'm/layout.txt': '', 'm/old/position.txt': '', 'm/old/layout.txt': '' });
  expect(chooseModel(tree, 'old', '--root', 1)).toEqual(['m', 'old']);
});
