import { newModel } from '../edits/new-model';
import { add, type Vector } from '../model/earth/geodesy';
import { OBSERVATORIES } from '../model/earth/observatories';
import { fileOf } from '../model/file';
import { type Folder, withFileAt } from '../model/tree';
import type { Step } from './all-steps';
import { applySteps } from './apply';
import { layoutFrom } from './layout/shapes';

/** The models on the first screen, made with the editor's own tools. */

export interface Example {
  name: string;
  title: string;
  about: string;
  build(): Folder;
  /** What its card shows. It is quick to make, unlike the model. */
  picture(): readonly (readonly number[])[];
}

const after = (start: Folder, ...steps: Step[]): Folder => applySteps(start, steps).edited;

const tilesOfStation = (): Vector[] =>
  layoutFrom('station', { shape: 'hexagonal', isRound: true, edge: 24, spacing: 5.6 });
const armsOfDishes = (): Vector[] => layoutFrom('root', { shape: 'wye', perArm: 9, outer: 2000, exponent: 1.716 });
const MISPLACED = [
  [-120.5, 40.25],
  [35, -88],
  [210.75, 130.5],
  [210.75, 130.5],
  [-15.5, 260],
];

const MISTAKES = {
  'layout.txt': `\ufeff${MISPLACED.map((row) => `${row.join(' ')}\n`).join('')}`,
  'station/Gain_Phase.txt': '1.02 3.5\n0.97 -1.2\n1.00 0.4\n0.99 2.1\n',
  'station/apodisation.txt': '0,8;0\n1,0;0\n1,0;0\n0,8;0\n',
  'station/feed_angle.txt': '45\n\n',
  'station/element_types.txt': '0\n0\n0\n',
};

export const EXAMPLES: readonly Example[] = [
  {
    name: 'tiled-array.tm',
    title: 'Tiled array',
    about: '24 stations of 19 tiles, with gain errors, a taper and turned feeds.',
    picture: () => tilesOfStation().flatMap((tile) => layoutFrom('tile', {}).map((element) => add(tile, element))),
    build: () =>
      after(
        newModel(
          OBSERVATORIES.MWA,
          layoutFrom('root', { count: 24, diameter: 420, clearance: 45 }),
          tilesOfStation(),
          layoutFrom('tile', {}),
        ),
        { do: 'taper', inside: 'station', shape: 'gaussian', edgeDb: -12 },
        { do: 'errors', inside: 'tile', varied: false },
        { do: 'errors', inside: 'tile', varied: false, quantity: 'phase' },
        { do: 'turn-stations' },
        { do: 'errors', inside: 'station' },
      ),
  },
  {
    name: 'core-and-arms.tm',
    title: 'Core and spiral arms',
    about: '512 stations that share one design of 256 dipoles, like SKA-Low.',
    picture: () => layoutFrom('root', { shape: 'spiral' }),
    build: () =>
      after(newModel(OBSERVATORIES['SKA-Low'], layoutFrom('root', {}), layoutFrom('station', {})), {
        do: 'generate',
        mode: 'add',
        shape: 'spiral',
      }),
  },
  {
    name: 'dishes.tm',
    title: 'Dishes',
    about: '27 dishes on a Y: one element for each station.',
    picture: armsOfDishes,
    build: () => newModel(OBSERVATORIES.VLA, armsOfDishes()),
  },
  {
    name: 'mistakes.tm',
    title: 'Ordinary mistakes',
    about: 'A small model that OSKAR would misread. See the Problems panel.',
    picture: () => MISPLACED,
    build: () =>
      Object.entries(MISTAKES).reduce(
        (model, [path, text]) => withFileAt(model, path, fileOf(text)),
        newModel(OBSERVATORIES.LOFAR, [[0, 0, 0]], layoutFrom('tile', { gridColumns: 2, gridRows: 2, spacing: 3 })),
      ),
  },
];
