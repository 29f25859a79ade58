import { convertFrame, setSite } from '../../edits/site';
import { frameName, FRAMES } from '../../model/kinds';
import { choiceKey, dataKey, required } from '../../util/keys';
import { defineStep } from '../define';
import { VECTOR } from '../target';

const site = defineStep({
  id: 'site',
  about: "Sets the array's centre.",
  target: 'model',
  keys: {
    position: dataKey('Longitude, latitude and altitude', VECTOR),
    array: required(
      choiceKey('Whether the stations move with the site, or stay where they are on Earth', ['move', 'stay']),
    ),
  },
  rearranges: ({ array }) => array,
  describe: () => 'Set the site',
  run: ({ position, array }, { model }) => setSite(model, position, array),
});

const frame = defineStep({
  id: 'frame',
  about: "Rewrites the array's layout in another frame. The stations stay where they are.",
  target: 'model',
  keys: { to: required(choiceKey('The frame', FRAMES.map(frameName))) },
  describe: ({ to }) => `Convert the layout to ${to}`,
  run: ({ to }, { model }) =>
    convertFrame(
      model,
      FRAMES.find((kind) => frameName(kind) === to)!,
    ),
});

export const SITE_STEPS = [site, frame];
