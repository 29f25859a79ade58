import type { Vector } from '../model/earth/geodesy';
import { KINDS } from '../model/kinds';
import { type Level, modelOfLevel, sameAddress } from '../model/level';
import { cell, columnOf } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Step } from '../steps/all-steps';
import { keyOfRow, targetAt, targetOnly } from '../steps/target';
import { settleDrafts } from '../store/drafts';
import { usePreferences } from '../store/preferences';
import { getLevel, getModel, getSelection, select } from '../store/session';
import { notify, useUi } from '../store/ui';
import { clamp, extentOf, niceStep, range } from '../util/numbers';
import { submit, trySteps } from './gate';
import { matchingRows } from './tree-rows';

/** What can be done to the selected rows. */

/** The level and rows that a command acts on, once typed text has been applied. */
function selected(): { level: Level; rows: readonly number[] } {
  settleDrafts();
  return { level: getLevel(), rows: getSelection().rows };
}

function rearrange(level: Level, step: Step, rows: readonly number[]): string | undefined {
  return trySteps(modelOfLevel(level), step, { selection: { address: level.address, rows } });
}

const orNotify = (refusal: string | undefined): void => void (refusal && notify(refusal, 'error'));

/** An eastward step that puts copies of some rows clear of the originals. */
export function clearStep(level: Level, rows: readonly number[]): number {
  const layout = tableIn(level.folder, level.place, KINDS.layout);
  const [low, high] = extentOf(columnOf(layout, 0));
  const spacing = niceStep(Math.max((high - low) / Math.sqrt(level.rows) / 2 || 0, level.place === 'root' ? 50 : 0.5));
  const [west, east] = extentOf(rows.map((row) => cell(layout, row, 0)));
  return spacing * (1 + (Math.ceil((east - west) / spacing) || 0));
}

/** Without a position, the new row goes east of all the others. */
export function addRow(position?: Vector): void {
  const { level, rows } = selected();
  const [, east] = extentOf(columnOf(tableIn(level.folder, level.place, KINDS.layout), 0));
  const at: Vector = position ?? [level.rows > 0 ? Math.ceil(east) + clearStep(level, [0]) : 0, 0, 0];
  const like = rows.length > 0 && { like: keyOfRow(level, rows[0]) };
  orNotify(rearrange(level, { do: 'add-rows', ...targetAt(level), positions: [at], ...like }, [level.rows]));
}

export function duplicateSelection(): void {
  const { level, rows } = selected();
  orNotify(
    rearrange(
      level,
      { do: 'duplicate', ...targetAt(level, rows), offset: [clearStep(level, rows), 0, 0] },
      range(rows.length, level.rows),
    ),
  );
}

export function deleteSelection(): void {
  const { level, rows } = selected();
  orNotify(rearrange(level, { do: 'delete', ...targetAt(level, rows) }, []));
}

export function keepSelection(): void {
  const { level, rows } = selected();
  orNotify(rearrange(level, { do: 'keep', ...targetAt(level, rows) }, []));
}

export function moveInOrder(level: Level, rows: readonly number[], to: number): string | undefined {
  const first = clamp(to, 0, level.rows - rows.length);
  return rearrange(level, { do: 'reorder', ...targetAt(level, rows), to: first }, range(rows.length, first));
}

export function reorderSelection(by: number): void {
  const { level, rows } = selected();
  orNotify(moveInOrder(level, rows, rows[0] + by));
}

/** Moves by the snapping step, or without one by 1 m for stations and 0.1 m below them. */
export function nudgeSelection(east: number, north: number, isRepeat: boolean): void {
  const { level, rows } = selected();
  const step = usePreferences.getState().snap || (level.place === 'root' ? 1 : 0.1);
  const metres = (steps: number): number => Number((steps * step).toPrecision(12));
  submit(
    modelOfLevel(level),
    { do: 'translate', ...targetAt(level, rows), east: metres(east), north: metres(north) },
    { merge: isRepeat },
  );
}

/** While the tree is filtered, the stations that it hides are left out. */
function selectable(): number[] {
  const level = getLevel();
  const { treeQuery } = useUi.getState();
  const shown = treeQuery.trim()
    ? matchingRows(getModel(), treeQuery).filter((entry) => sameAddress(entry.level.address, level.address))
    : [];
  return shown.length > 0 || (treeQuery.trim() && !level.parent) ? shown.map(({ row }) => row) : range(level.rows);
}

export const selectAll = (): void => select(getSelection().address, selectable());

export function invertSelection(): void {
  const chosen = new Set(getSelection().rows);
  select(
    getSelection().address,
    selectable().filter((row) => !chosen.has(row)),
  );
}

/** Clears the selection, or if it is empty goes up a level. */
export function stepOut(): void {
  const { address, rows } = getSelection();
  if (rows.length > 0) select(address);
  else if (address.length > 0) select(address.slice(0, -1), address.slice(-1));
}

/** Gives a station or tile a folder that nothing else uses. */
export function splitLevel({ parent, address }: Level, typeMap = false): void {
  submit(modelOfLevel(parent!), {
    do: 'split',
    ...(parent!.parent ? { ...targetOnly(parent!), rows: address.slice(-1) } : targetAt(parent!, address)),
    ...(typeMap && { typeMap }),
  });
}
