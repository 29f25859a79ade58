/** What can be done to the selected rows. */
import { addRows, deleteRows, duplicateRows, reorderRows } from '../edits/rows';
import { moveRows } from '../edits/values';
import type { Vector } from '../model/earth/geodesy';
import { KINDS } from '../model/kinds';
import { type Level, rowName, rowNoun } from '../model/level';
import { tableIn } from '../model/sources';
import { cell, columnOf } from '../model/table';
import type { Folder } from '../model/tree';
import { clamp, extentOf, niceStep, range } from '../util/numbers';
import { counted } from '../util/words';
import { applyEdit, atSelectedLevel, confirmReordering } from './editing';
import { usePreferences } from './preferences';
import { getLevel, getSelection, select } from './session';

export const describeRows = (level: Level, rows: readonly number[]): string =>
  rows.length === 1 ? rowName(level, rows[0]) : counted(rows.length, rowNoun(level));

async function rearrange(label: string, edit: (level: Level) => Folder, selected: readonly number[]): Promise<void> {
  const level = getLevel();
  if (await confirmReordering(level))
    applyEdit(label, atSelectedLevel(edit), { selection: { address: level.address, rows: selected } });
}

/** An eastward step that puts copies of some rows clear of the originals. */
function clearStep(level: Level, rows: readonly number[]): number {
  const layout = tableIn(level.folder, level.place, KINDS.layout);
  const [low, high] = extentOf(columnOf(layout, 0));
  const spacing = niceStep(Math.max((high - low) / Math.sqrt(level.rows) / 2 || 0, level.place === 'root' ? 50 : 0.5));
  const [west, east] = extentOf(rows.map((row) => cell(layout, row, 0)));
  return spacing * (1 + (Math.ceil((east - west) / spacing) || 0));
}

/** Without a position, the new row goes east of all the others. */
export function addRow(position?: Vector): Promise<void> {
  const level = getLevel();
  const [, east] = extentOf(columnOf(tableIn(level.folder, level.place, KINDS.layout), 0));
  const at: Vector = position ?? [level.rows > 0 ? Math.ceil(east) + clearStep(level, [0]) : 0, 0, 0];
  return rearrange(`Add ${rowNoun(level)}`, (current) => addRows(current, [at], getSelection().rows[0]), [level.rows]);
}

export function duplicateSelection(): Promise<void> {
  const level = getLevel();
  const { rows } = getSelection();
  return rearrange(
    `Duplicate ${describeRows(level, rows)}`,
    (current) => duplicateRows(current, rows, [clearStep(level, rows), 0, 0]),
    range(rows.length, level.rows),
  );
}

export function deleteSelection(): Promise<void> {
  const { rows } = getSelection();
  return rearrange(`Delete ${describeRows(getLevel(), rows)}`, (level) => deleteRows(level, rows), []);
}

export function reorderSelection(to: number): Promise<void> {
  const level = getLevel();
  const { rows } = getSelection();
  const first = clamp(to, 0, level.rows - rows.length);
  return rearrange(
    `Reorder ${describeRows(level, rows)}`,
    (current) => reorderRows(current, rows, first),
    range(rows.length, first),
  );
}

/** Moves by the snapping step, or without one by 1 m for stations and 0.1 m below them. */
export function nudgeSelection(east: number, north: number, isRepeat: boolean): void {
  const level = getLevel();
  const { rows } = getSelection();
  const step = usePreferences.getState().snap || (level.place === 'root' ? 1 : 0.1);
  const offset: Vector = [Number((east * step).toPrecision(12)), Number((north * step).toPrecision(12)), 0];
  applyEdit(
    `Nudge ${describeRows(level, rows)}`,
    atSelectedLevel(({ folder, place }) => moveRows(folder, place, rows, offset)),
    { merge: isRepeat },
  );
}

export const selectAll = (): void => select(getSelection().address, range(getLevel().rows));

export function invertSelection(): void {
  const chosen = new Set(getSelection().rows);
  select(
    getSelection().address,
    range(getLevel().rows).filter((row) => !chosen.has(row)),
  );
}

/** Clears the selection, or if it is empty goes up a level. */
export function stepOut(): void {
  const { address, rows } = getSelection();
  if (rows.length > 0) select(address);
  else if (address.length > 0) select(address.slice(0, -1), address.slice(-1));
}
