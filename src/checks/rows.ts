/** Rows that load well but are unlikely to be meant. */
import { deleteRows } from '../edits/rows';
import { withHeightsWritten } from '../edits/values';
import { type Feed, FEEDS, KINDS, type Place } from '../model/kinds';
import { pairingOf, rowNoun } from '../model/level';
import { cell, columnOf, lineOf } from '../model/rows';
import { layoutsInheritingHeights, layoutSource, sourceOf, sourcesIn, tableIn, tableOfSource } from '../model/sources';
import type { Table } from '../model/text/types';
import { type Folder, parentPath } from '../model/tree';
import { counted } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import { editFolder, REMOVE_FILE, type RepairAction } from './repair';

const CODES = {
  'same-place': 'warning',
  'zero-weights': 'warning',
  'beam-below-horizon': 'warning',
  'inherited-heights': 'warning',
  'feed-angle-on-tiles': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

const removeRepeats: RepairAction = (model, path, values, code) =>
  editFolder((level) =>
    deleteRows(
      level,
      repeatedRows(tableOfSource(layoutSource(level.folder, level.place)!)).map(([row]) => row),
    ),
  )(model, parentPath(path), values, code);

let slots = new Int32Array(1 << 13);

/** Rows at the position of an earlier row, each with that row. */
export function repeatedRows({ rows, width, values }: Table): [row: number, earlier: number][] {
  const size = 2 ** Math.ceil(Math.log2(rows * 2 + 2));
  if (slots.length < size) slots = new Int32Array(size);
  slots.fill(-1, 0, size);
  const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  const repeats: [number, number][] = [];
  for (let row = 0; row < rows; row++) {
    const at = row * width;
    if (Number.isNaN(values[at] + values[at + 1])) continue;
    let hash = 0;
    for (let axis = 0; axis < width && axis < 3; axis++) {
      // Zero is skipped because -0 equals it with other bits.
      if (values[at + axis] !== 0) hash ^= words[2 * (at + axis)] ^ Math.imul(words[2 * (at + axis) + 1], 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
    }
    for (let slot = (hash ^ (hash >>> 16)) & (size - 1); ; slot = (slot + 1) & (size - 1)) {
      const other = slots[slot] * width;
      if (other < 0) slots[slot] = row;
      else if (
        values[other] === values[at] &&
        values[other + 1] === values[at + 1] &&
        (width < 3 || Object.is(values[other + 2] + 0, values[at + 2] + 0))
      )
        repeats.push([row, slots[slot]]);
      else continue;
      break;
    }
  }
  return repeats;
}

function checkSamePlace(folder: Folder, place: Place): Finding[] {
  const source = layoutSource(folder, place);
  const table = source && tableOfSource(source);
  const repeats = table ? repeatedRows(table) : [];
  if (repeats.length === 0) return [];
  const [[row, earlier]] = repeats;
  const noun = rowNoun({ place, pairing: pairingOf(folder, place) });
  const more = repeats.length > 1 ? `, one of ${counted(repeats.length, 'such repeat')}` : '';
  return [
    {
      code: 'same-place',
      path: source!.name,
      line: lineOf(table!, row),
      row,
      group: noun,
      repairs: [{ id: 'remove-repeats', run: removeRepeats, rearranges: true, label: `Delete the repeated ${noun}s` }],
      message: `This ${noun} is at the same position as the one on line ${lineOf(table!, earlier)}${more}. OSKAR would simulate both. Move or delete one.`,
    },
  ];
}

function checkWeights(folder: Folder, place: Place, feed: Feed): Finding[] {
  const [gain, weights] = [KINDS.gain, KINDS.apodisation].map((kind) => tableIn(folder, place, kind, feed));
  const rows = Math.max(gain.rows, weights.rows);
  const hasNoWeight = (row: number): boolean => cell(weights, row, 0) === 0 && cell(weights, row, 1) === 0;
  for (let row = 0; row < rows; row++)
    if (!hasNoWeight(row) && (cell(gain, row, 0) !== 0 || cell(gain, row, 2) !== 0)) return [];
  if (rows === 0) return [];
  return [
    {
      code: 'zero-weights',
      path: sourceOf(folder, place, hasNoWeight(0) ? KINDS.apodisation : KINDS.gain, feed)!.name,
      repairs: [REMOVE_FILE],
      message: `Every gain or weight is zero. OSKAR would give this ${place} no response at all. Set at least one, or remove the file.`,
    },
  ];
}

function checkBeams(folder: Folder, place: Place): Finding[] {
  const source = sourceOf(folder, place, KINDS.permittedBeams);
  const row = source
    ? columnOf(tableOfSource(source), 1).findIndex((elevation) => elevation < 0 && elevation >= -90)
    : -1;
  if (row < 0) return [];
  return [
    {
      code: 'beam-below-horizon',
      path: source!.name,
      line: lineOf(tableOfSource(source!), row),
      message:
        'This permitted beam points below the horizon. OSKAR would steer to it whenever it is the nearest. Check its elevation.',
    },
  ];
}

function checkTileAngles(folder: Folder, place: Place): Finding[] {
  if (pairingOf(folder, place).mode === 'none') return [];
  return sourcesIn(folder, place)
    .filter((source) => source.role.kind === KINDS.feedAngle && tableOfSource(source).values.some(Boolean))
    .map(({ name }) => ({
      code: 'feed-angle-on-tiles',
      path: name,
      message:
        'These rows are tiles, and OSKAR turns only the feeds of elements. To turn those, set the angles inside the tiles.',
    }));
}

function checkRows({ folder, place }: Subject): Finding[] {
  if (place === 'root') return checkSamePlace(folder, place);
  return [
    ...checkSamePlace(folder, place),
    ...FEEDS.flatMap((feed) => checkWeights(folder, place, feed)),
    ...checkBeams(folder, place),
    ...checkTileAngles(folder, place),
    ...layoutsInheritingHeights(folder, place).map(({ name }): Finding => ({
      code: 'inherited-heights',
      path: name,
      repairs: [
        {
          id: 'write-heights',
          label: 'Write those heights into the file',
          run: (model, path) =>
            editFolder((level) => withHeightsWritten(level.folder, level.place))(
              model,
              parentPath(path),
              {},
              'inherited-heights',
            ),
        },
      ],
      message:
        "This layout is flat where the other is not. OSKAR stores no height of 0, so it would use the other layout's heights here. Write the heights that you mean, with a tiny one in place of 0.",
    })),
  ];
}

export const ROWS: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkRows };
