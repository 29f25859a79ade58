import { newModel } from '../../edits/new-model';
import { setSite } from '../../edits/site';
import type { Vector } from '../../model/earth/geodesy';
import { checkKeys } from '../../util/check-keys';
import { aboutFile, refuse } from '../../util/errors';
import { dataKey, groupKey, optional } from '../../util/keys';
import { defineStep } from '../define';
import { VECTOR } from '../target';
import { layoutFrom, type Shape, shapeKeys } from './shapes';

const PLACES = ['root', 'station', 'tile'] as const;

/** Random layouts with one seed would be copies of each other, so all but the innermost take a stream of their own. */
function layoutsOf(shapes: readonly Shape[]): Vector[][] {
  const seeds = shapes.map((shape, depth) => {
    const values = checkKeys(shapeKeys(PLACES[depth]), shape);
    return values.shape === 'random' ? values.seed : NaN;
  });
  return shapes.map((shape, depth) =>
    aboutFile(['Array', 'Station', 'Tile'][depth], () =>
      layoutFrom(PLACES[depth], shape, ...(seeds.lastIndexOf(seeds[depth]) > depth ? [depth] : [])),
    ),
  );
}

export const NEW_STEP = defineStep({
  id: 'new',
  about: 'Makes a model from nothing. It can only be the first step of a recipe that is run without a model.',
  target: 'model',
  makesModel: true,
  keys: {
    position: dataKey("The site's longitude, latitude and altitude", VECTOR),
    array: groupKey('The layout of the stations, with the keys of `generate`', shapeKeys('root')),
    station: optional(
      groupKey('The layout of their elements or tiles. Without it, each is a dish', shapeKeys('station')),
    ),
    tile: optional(groupKey("The layout of a tile's elements", shapeKeys('tile'))),
  },
  describe: () => 'New model',
  run({ position, array, station, tile }) {
    if (tile && !station) refuse('With "tile" it needs "station".');
    const [stations, ...inner] = layoutsOf([array, station, tile].filter((shape) => !!shape));
    return setSite(newModel(position, stations, inner[0], inner[1]), position, 'move');
  },
});
