import { expect, test } from 'vitest';
import { modelOf, SITE } from '../../testing/models';
import { after } from '../../testing/tools';
import { compareModels } from './compare';
import { summariseChange } from './summary';

const ROOT = { 'position.txt': SITE, 'layout.txt': '0 0\n' };
const PLAIN = modelOf({ ...ROOT, 'station/layout.txt': '0 0\n3 0\n0 2\n-4 -4\n' });
const TILED = modelOf({ ...ROOT, 'station/layout.txt': '0 0\n10 0\n0 12\n', 'station/tile/layout.txt': '1 0\n0 2\n' });
const at = [0];

test.each([
  [
    PLAIN,
    [
      { do: 'rotate', at, angle: 163 },
      { do: 'taper', at },
      { do: 'switch-off', at, percent: 50 },
    ],
    'turned 163°, tapered, 2 off',
  ],
  [TILED, [{ do: 'rotate', at, angle: -20 }], 'turned 340°'],
  [TILED, [{ do: 'set', at, rows: [1], values: { gain: 0 } }], '2 off'],
  [PLAIN, [{ do: 'rotate', at, angle: 30, turnsFeeds: false }], 'turned 30° without its feeds'],
  [PLAIN, [{ do: 'set', at, values: { feed_angle: 45 } }], 'feeds turned 45°'],
  [TILED, [{ do: 'set', at, rows: [0, 1], values: { gain: [0, 0.5] } }], '2 off, 2 gains changed, by up to 1'],
  [
    TILED,
    [
      { do: 'set', at, values: { weight: 0.5 } },
      { do: 'set', at: [0, 0], shared: true, values: { weight_phase: 10 } },
    ],
    'weights changed',
  ],
  [PLAIN, [{ do: 'translate', at, rows: [1], north: 0.00005 }], '1 element moved 0.05 mm'],
  [PLAIN, [{ do: 'mirror', at }], '2 elements moved'],
  [PLAIN, [{ do: 'translate', at, rows: [1], east: 0.5 }], '1 element moved 0.5 m'],
  [PLAIN, [{ do: 'delete', at, rows: [1] }], '3 elements in place of 4 elements'],
  [PLAIN, [{ do: 'set', at, rows: [0, 1], values: { gain: [0, 0.5] } }], '1 off, 2 gains changed, by up to 1'],
])('change %# is summed up in its owner’s words', (model, steps, words) => {
  const { changed } = compareModels(after(model, ...steps), model, undefined, { summarise: summariseChange });
  expect(changed[0].summary).toBe(words);
});
