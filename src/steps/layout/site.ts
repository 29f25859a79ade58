import * as v from 'valibot';
import { convertFrame, setSite } from '../../edits/site';
import { frameName, FRAMES } from '../../model/kinds';
import { defineStep, key, VECTOR } from '../define';

const site = defineStep({
  id: 'site',
  about: "Sets the array's centre.",
  keys: {
    position: key('Longitude, latitude and altitude.', VECTOR),
    array: key('The stations `move` with the site, or `stay` where they are on Earth.', v.picklist(['move', 'stay'])),
  },
  describe: () => 'Set the site',
  run: (model, { position, array }) => setSite(model, position, array),
});

const frame = defineStep({
  id: 'frame',
  about: "Rewrites the array's layout in another frame. The stations stay where they are.",
  keys: { to: key('The frame.', v.picklist(['ENU', 'ECEF', 'WGS84'])) },
  describe: ({ to }) => `Convert the layout to ${to}`,
  run: (model, { to }) =>
    convertFrame(
      model,
      FRAMES.find((kind) => frameName(kind) === to)!,
    ),
});

export const SITE_STEPS = [site, frame];
