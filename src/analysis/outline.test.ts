import { expect, test } from 'vitest';
import { newDesign, newModel } from '../edits/new-model';
import { levelAt } from '../model/level';
import { layoutFrom } from '../steps/layout/shapes';
import { expectNear } from '../testing/models';
import { after } from '../testing/tools';
import { range } from '../util/numbers';
import { outlineOf } from './outline';

const designOf = (station, tile?) => newDesign(layoutFrom('station', station), tile && layoutFrom('tile', tile));

test('a square tile has a square outline, turned with it, and a round station has none', () => {
  const model = newModel([0, 0, 0], [[0, 0, 0]], layoutFrom('tile', { spacing: 1 }));
  const reach = (state) =>
    outlineOf(levelAt(state, [0]).folder, 'station').map((corner) => Math.max(...corner.map(Math.abs)));
  expectNear(reach(model), [1.95, 1.95, 1.95, 1.95], 1e-9);
  expectNear(
    reach(after(model, { do: 'rotate', at: [0], angle: 45 })),
    range(4).map(() => 1.95 * Math.SQRT2),
    1e-4,
  );
  expect(outlineOf(designOf({}), 'station')).toBeUndefined();
  expect(outlineOf(designOf({ shape: 'rows', lengths: '2 4 4 2', spacing: 5 }, {}), 'station')).toHaveLength(8);
});
