import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyRepair } from '../checks/fix';
import { directionOf } from '../model/earth/geodesy';
import { FEEDS } from '../model/kinds';
import { requireLevel } from '../model/level';
import { WAVE_PARTS } from '../model/patterns/pattern-files';
import { emptyWaves } from '../model/patterns/types';
import { apertureOf, powerAt } from '../physics/aperture';
import { codesOf, errorsOf, expectNear, modelOf, problemsOf, SEEDED, simpleModel, SITE } from '../testing/models';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { placePattern } from './place-pattern';
import { waveFiles } from './wave-files';

const SLOT = { type: 0, hertz: 1e8 };
const DIRECTIONS = [
  [10, 80],
  [100, 55],
  [230, 30],
  [300, 65],
].map(([azimuth, elevation]) => directionOf(azimuth, elevation));

function powers(model, address, quantity) {
  const aperture = apertureOf(requireLevel(model, address), { hertz: 1e8, pointing: [0, 90], quantity });
  return DIRECTIONS.map((direction) => powerAt(aperture, direction));
}
const expectNearBeam = (actual, wanted) => expectNear(actual, wanted, 1e-5 * Math.max(...wanted, 1e-9));

const setFiles = (random, stem, feeds, order, megahertz = 100) =>
  Object.fromEntries(
    feeds.flatMap((feed) =>
      WAVE_PARTS.map((part) => [
        `${stem}_${feed}${part}_0_${megahertz}.txt`,
        range(order, 1)
          .map(
            (l) =>
              `${range(2 * l + 1)
                .map(() => random.gaussian().toFixed(3))
                .join(' ')}\n`,
          )
          .join(''),
      ]),
    ),
  );

function randomWaves(random, order) {
  const waves = emptyWaves(order);
  for (const values of [waves.te, waves.tm]) values.set(values.map(() => random.gaussian()));
  return waves;
}

const BARE = {
  'position.txt': SITE,
  'layout.txt': '0 0\n100 0\n',
  'a/layout.txt': '0 0\n1 0\n',
  'a/feed_angle_y.txt': '20\n20\n',
  'b/layout.txt': '0 0\n5 0\n',
  'b/t0/layout.txt': '0 0\n0 1\n',
  'b/t1/layout.txt': '0 0\n1 1\n',
  'b/t1/feed_angle.txt': '5\n35\n',
};
const LEAVES = { a: [0], 'b/t0': [1, 0], 'b/t1': [1, 1] };
const FOLDERS = ['', 'b', ...Object.keys(LEAVES)];

test('a fit takes effect where it is put, and every other feed and folder keeps its beam', () =>
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = new Random(seed);
      const pick = (items) => items[random.below(items.length)];
      const order = 1 + random.below(3);
      const sets = range(random.below(7)).map(() =>
        setFiles(
          random,
          `${pick(FOLDERS)}/element_pattern_${pick(['spherical_wave', 'spherical_wave', 'z_wave', 'feko'])}`.replace(
            /^\//,
            '',
          ),
          pick([[''], ['x_', 'y_'], ['x_'], ['y_']]),
          order,
          pick([100, 100, 100, 150]),
        ),
      );
      const model = modelOf(Object.assign({ ...BARE }, ...sets));
      const [target, feed] = [pick(FOLDERS), pick(['x', 'y', 'xy'])];
      const made = waveFiles(randomWaves(random, 1 + random.below(4)), feed, SLOT);
      const notes = [];
      const edited = placePattern(model, [target], made, (note) => notes.push(note));
      const alone = placePattern(modelOf(BARE), [''], made, () => undefined);
      const overriding = /overrides it in (.*)\./.exec(notes.join('\n'))?.[1].split(', ') ?? [];
      const isIn = (path, folder) => !folder || `${path}/`.startsWith(`${folder}/`);
      expect(errorsOf(edited)).toEqual([]);
      expect(Object.keys(LEAVES).some((path) => isIn(path, target) && !overriding.some((own) => isIn(path, own)))).toBe(
        true,
      );
      for (const [path, address] of Object.entries(LEAVES))
        for (const each of FEEDS)
          expectNearBeam(
            powers(edited, address, each),
            powers(
              isIn(path, target) && feed.includes(each) && !overriding.some((own) => isIn(path, own)) ? alone : model,
              address,
              each,
            ),
          );
    }),
    { ...SEEDED, numRuns: 600 },
  ));

const random = new Random(1);
const PLAIN = 'element_pattern_spherical_wave';
const BOTH = setFiles(random, PLAIN, [''], 2);

test("a station's own set of the same names still overrides a new one in the root", () => {
  const model = modelOf({ ...BARE, ...setFiles(random, `a/${PLAIN}`, [''], 2) });
  const edited = placePattern(model, [''], waveFiles(randomWaves(random, 3), 'xy', SLOT), () => undefined);
  expect(powers(edited, [0], 'x')).toEqual(powers(model, [0], 'x'));
  expect(powers(edited, [1], 'x')).not.toEqual(powers(model, [1], 'x'));
});

test.each([
  ['an X set beside it', setFiles(random, PLAIN, ['x_'], 2)],
  ["a station's X set", setFiles(random, `station/${PLAIN}`, ['x_'], 2)],
  ['FEKO sets for each feed', setFiles(random, 'element_pattern_feko', ['x_', 'y_'], 2)],
])('a set for both feeds is turned by %s, and the repair turns it back', (_, more) => {
  const model = simpleModel({ ...BOTH, ...more });
  const problem = problemsOf(model).find(({ code }) => code === 'turned-feed');
  const repaired = applyRepair(model, problem, problem.repairs[0]);
  expectNearBeam(powers(repaired, [0], 'y'), powers(simpleModel(BOTH), [0], 'y'));
  expectNearBeam(powers(repaired, [0], 'x'), powers(model, [0], 'x'));
  expect(codesOf(repaired)).toEqual([]);
});

test('a set that no element gets is reported, and removing it changes no beam', () => {
  const model = simpleModel({
    ...setFiles(random, `station/${PLAIN}`, [''], 2),
    ...setFiles(random, PLAIN, ['x_', 'y_'], 2),
  });
  const [problem, ...others] = problemsOf(model);
  expect([problem.code, problem.paths.length, others]).toEqual(['unused-pattern', 4, []]);
  expect(powers(applyRepair(model, problem, problem.repairs[0]), [0], 'y')).toEqual(powers(model, [0], 'y'));
});

test('orders must agree across conventions and folders, and zeros mend that', () => {
  const model = modelOf({
    ...BARE,
    ...BOTH,
    ...setFiles(random, 'a/element_pattern_feko', [''], 3),
    ...setFiles(random, 'b/element_pattern_z_wave', [''], 2),
  });
  const [problem] = errorsOf(model);
  expect(problem.code).toBe('wave-orders');
  expect(() => powers(model, [0], 'x')).toThrow('does not reach the order');
  const repaired = applyRepair(model, problem, problem.repairs[0]);
  expect(errorsOf(repaired)).toEqual([]);
  expectNearBeam(powers(repaired, [1], 'x'), powers(model, [1], 'x'));
});

test.each(['test_wave_tm_re_0_100', 'wave_x_y_te_re_0_100', 'wave_te_re_-1_100'])(
  'OSKAR cannot take the name %s',
  (name) => expect(codesOf(simpleModel({ [`element_pattern_${name}.txt`]: '1 0 0\n' }))).toEqual(['wave-name']),
);

test("the scalar dipole's power is the mean of the two feeds', each at its own angle", () => {
  const model = simpleModel({ 'station/feed_angle_x.txt': '10\n10\n10\n', 'station/feed_angle_y.txt': '55\n55\n55\n' });
  const [x, y] = FEEDS.map((feed) => powers(model, [0], feed));
  expectNear(
    powers(model, [0], 'scalar'),
    x.map((power, at) => (power + y[at]) / 2),
    1e-9,
  );
});
