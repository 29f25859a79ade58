import { KINDS } from '../../model/kinds';
import { refuse } from '../../util/errors';
import { listed } from '../../util/words';
import type { Table } from '../table/find-table';
import { hasTerm, isFiller, type Quantity } from '../table/headings';
import { type ColumnReading, columnOf } from '../table/column';
import { areAngles, coordinateColumns, frameOfValues } from './by-values';
import type { ListFacts, ListFrame } from './list';

/** Chooses a list's frame and the columns of its coordinates. */

const ENU = KINDS.layout.columns.slice(0, 3);
const ECEF = KINDS.ecef.columns.slice(0, 3).map((column) => ({ ...column, label: `ECEF ${column.label}` }));
const WGS84 = KINDS.wgs84.columns.map((column) =>
  column.id === 'alt' ? { ...column, alsoSpelt: 'height z?' } : column,
);

export const axesOf = (frame: ListFrame): readonly Quantity[] =>
  frame === 'wgs84' ? WGS84 : frame === 'enu' || frame === 'utm' ? ENU : ECEF;

export type Axes = readonly (ColumnReading | undefined)[];

export interface Choice {
  readonly frame: ListFrame;
  /** Empty where no columns could be chosen. */
  readonly axes: Axes;
  readonly note?: string;
}

/** A table's columns, with the first numbers of each. */
export interface Columns {
  readonly table: Table;
  readonly columns: readonly ColumnReading[];
  readonly values: readonly number[][];
}

export const isUnheaded = ({ heading }: ColumnReading): boolean =>
  heading.words.every((word) => isFiller(word) || hasTerm({ words: [word] }, 'station item local offset ecef'));

const metresIn = ({ values }: Columns, axes: Axes): number[][] =>
  axes.map((column) => {
    const unit = column?.unit ?? column?.heading.units[0];
    return column ? values[column.index].map((value) => value * (unit?.measures === 'length' ? unit.size : 1)) : [];
  });

/** Each set of coordinates that the headings name, the most exact first. */
function headedChoices(all: Columns): Choice[] {
  const first = (...ids: (string | false)[]): ColumnReading | undefined =>
    ids.map((id) => id && columnOf(all.columns, id)).find(Boolean) || undefined;
  const spareZ = !first('x') && 'z';
  const sets = {
    wgs84: [first('lon'), first('lat'), first('alt', spareZ, !first('east') && 'up')],
    enu: [first('east'), first('north'), first('up', spareZ, 'alt')],
    xyz: [first('x'), first('y'), first('z', 'up', 'alt')],
    ecef: [first('ecef_x'), first('ecef_y'), first('ecef_z', spareZ)],
  };
  const choices = Object.entries(sets).flatMap(([set, axes]): Choice[] => {
    if (!axes[0]?.hasNumbers || !axes[1]?.hasNumbers) return [];
    const metres = metresIn(all, axes);
    const frame = frameOfValues(metres);
    const mayBeAngles = set === 'xyz' && axes[0].heading.units.every(({ measures }) => measures === 'angle');
    if (mayBeAngles && areAngles(metres[0], metres[1]) && Math.abs(metres[1][0]) <= 90)
      return [{ frame: 'wgs84', axes, note: 'By their values, X and Y are taken as longitude and latitude.' }];
    return [{ frame: set === 'wgs84' ? set : set === 'ecef' && frame !== set ? 'ecef-offsets' : frame, axes }];
  });
  return choices.sort((a, b) => Number(b.frame === 'ecef') - Number(a.frame === 'ecef'));
}

function frameByValues(all: Columns, axes: Axes): ListFrame {
  const metres = metresIn(all, axes);
  return areAngles(metres[0], metres[1]) ? 'wgs84' : frameOfValues(metres);
}

/** For columns that a format or the user gives by their places. */
function placedChoice(all: Columns, headed: readonly Choice[], { places = [], frame: said }: ListFacts): Choice {
  const axes = places
    .slice(0, 3)
    .map((at) => (at < 0 ? undefined : (all.columns[at] ?? refuse(`There is no column ${at + 1}.`))));
  if (!axes[0] || !axes[1]) refuse('The first two coordinates each need a column.');
  const frame =
    headed.find((each) => each.axes.includes(axes[0]) && each.axes.includes(axes[1]))?.frame ??
    frameByValues(all, axes);
  return said === 'enu' && frame === 'ecef'
    ? { frame, axes, note: 'The header says local, but the numbers are Earth-centred, and are taken so.' }
    : { frame: said ?? frame, axes };
}

function unheadedChoice(all: Columns, given?: ListFrame): Choice {
  const { table, columns, values } = all;
  const numeric = columns.filter(
    ({ index, source, quantity }) => table.shape[index] === 'n' && source !== 'user' && !quantity?.isText,
  );
  const taken = coordinateColumns(
    numeric.map(({ index }) => index),
    values,
  ).map((at) => columns[at]);
  const isPartlyNamed = columns.some(({ source, quantity }) => source === 'user' && quantity && !quantity.isText);
  if (taken.length < 2 || isPartlyNamed || !taken.every(isUnheaded)) return { frame: 'enu', axes: [] };
  const frame = given ?? frameByValues(all, taken);
  const isLatitudeFirst = frame === 'wgs84' && Math.abs(values[taken[1].index][0]) > 90;
  const axes = isLatitudeFirst ? [taken[1], taken[0], ...taken.slice(2)] : taken;
  const numbers = listed(axes.map(({ index }) => String(index + 1)));
  const ids = listed(axes.map((_, at) => axesOf(frame)[at].id));
  return { frame, axes, note: `No heading names a coordinate, so columns ${numbers} are taken as ${ids}.` };
}

/** What the user gives counts before the format's `facts`, and those before the headings. */
export function chooseAxes(all: Columns, facts: ListFacts, given: ListFacts): Choice {
  const headed = headedChoices(all);
  const corrected = headed.find(({ axes }) => axes.slice(0, 2).some((column) => column?.source === 'user'));
  const choice =
    (given.places && placedChoice(all, headed, { ...facts, places: given.places })) ??
    (facts.places && !corrected ? placedChoice(all, headed, facts) : undefined) ??
    corrected ??
    headed.find(({ frame }) => given.frame && axesOf(frame) === axesOf(given.frame)) ??
    headed.find(({ axes }) => all.table.rows.every(({ cells }) => cells[axes[0]!.index])) ??
    headed[0] ??
    unheadedChoice(all, given.frame);
  return { ...choice, frame: given.frame ?? choice.frame };
}
