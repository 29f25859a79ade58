import { addRows, placeRows, rearrangeRows } from '../../edits/rows';
import type { Vector } from '../../model/earth/geodesy';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { FRAMES, KINDS } from '../../model/kinds';
import { type Level, levelWith, rowNoun } from '../../model/level';
import { layoutSource, positionsIn, sourcesIn, tableOfSource } from '../../model/sources';
import { type Folder, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { choiceKey } from '../../util/keys';
import { range } from '../../util/numbers';
import { defineStep } from '../define';
import { TARGET_KEYS } from '../target';
import { generateLayout, shapeKeys } from './shapes';

/** Values that belonged to the old rows go with them. The designs, and a feed angle for all, stay. */
function replaceRows(level: Level, positions: readonly Vector[]): Folder {
  const layout =
    layoutSource(level.folder, level.place) ?? refuse('There is no layout file. Add one in the Problems panel first.');
  const stale = sourcesIn(level.folder, level.place).filter((source) => {
    const { kind } = source.role;
    return (
      kind.perRow &&
      source.name !== layout.name &&
      kind !== KINDS.typeMap &&
      !(kind.broadcast && tableOfSource(source).rows === 1) &&
      !(level.place === 'root' && FRAMES.includes(kind))
    );
  });
  const bare = levelWith(
    level,
    stale.reduce(
      (folder, { name }) => withFile(folder, name, undefined),
      withFile(level.folder, GAIN_TABLE, undefined),
    ),
  );
  return placeRows(
    rearrangeRows(
      bare,
      range(positions.length).map((row) => ({ like: row % level.rows })),
    ),
    level,
    0,
    positions,
  );
}

export const GENERATE_STEP = defineStep({
  id: 'generate',
  about:
    'Makes a layout of a given shape, in place of the present one or in addition to it. Replacing drops the old rows’ names, gains, gain table, weights and angles, and the new rows take the old designs in turn. Adding keeps them all, so a core plus arms is two steps.',
  menu: {
    title: 'Generate a layout',
    summary: 'Grids, rings, spirals or a random core',
    verb: 'Lay out',
    group: 'layout',
    keywords: 'grid square hexagonal rings sunflower spiral arms y random core',
    prefers: 'array',
    refitsView: true,
  },
  target: 'layouts',
  keys: (place) => ({
    mode: choiceKey('Old layout', [
      ['replace', 'Replace it'],
      ['add', 'Keep it, and add'],
    ]),
    ...shapeKeys(place),
    varied: TARGET_KEYS.rows.varied,
  }),
  rearranges: true,
  isRandom: ({ shape }) => shape === 'random',
  edit(step, { level, random }) {
    if (step.mode === 'replace') return replaceRows(level, generateLayout(step, random));
    if (level.rows === 0) refuse(`There are no ${rowNoun(level)}s to add to.`);
    return addRows(
      level,
      generateLayout(
        step,
        random,
        positionsIn(level.folder, level.place).map(([east, north]) => [east, north]),
      ),
    );
  },
});
