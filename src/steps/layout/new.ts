import * as v from 'valibot';
import { newModel } from '../../edits/new-model';
import { setSite } from '../../edits/site';
import { layoutFrom, layoutParams } from './generate';
import type { Vector } from '../../model/earth/geodesy';
import type { Place } from '../../model/kinds';
import { aboutFile, refuse } from '../../util/errors';
import { clipped } from '../../util/words';
import { checkInputs } from '../check-inputs';
import { defineStep, key, VECTOR } from '../define';

const LAYOUT = v.record(v.string(), v.unknown());

function layoutOf(name: string, place: Place, given: Record<string, unknown>): Vector[] {
  return aboutFile(name, () => {
    const params = layoutParams(place);
    const unknown = Object.keys(given).find((id) => !params.some((param) => param.id === id));
    return unknown === undefined
      ? layoutFrom(place, checkInputs(params, given))
      : refuse(`A layout has no input "${clipped(unknown)}".`);
  });
}

export const NEW_STEP = defineStep({
  id: 'new',
  about: 'Makes a model from nothing. It can only be the first step of a recipe that is run without a model.',
  keys: {
    position: key("The site's longitude, latitude and altitude.", VECTOR),
    array: key('The layout of the stations, with the inputs of `generate`.', LAYOUT),
    station: key('The layout of their elements or tiles. Without it, each is a dish.', v.optional(LAYOUT)),
    tile: key("The layout of a tile's elements.", v.optional(LAYOUT)),
  },
  describe: () => 'New model',
  run(model, { position, array, station, tile }) {
    if (model.files.length > 0) refuse('It makes a model from nothing, so run the recipe without one.');
    if (tile && !station) refuse('With "tile" it needs "station".');
    return setSite(
      newModel(
        position,
        layoutOf('Array', 'root', array),
        station && layoutOf('Station', 'station', station),
        tile && layoutOf('Tile', 'tile', tile),
      ),
      position,
      'move',
    );
  },
});
