import { compileExpression, type Expression } from '../formats/expression';
import type { Vector } from '../model/earth/geodesy';
import { type Field, fieldAt } from '../model/fields';
import { type Feed, hasFeeds, KINDS, type Place } from '../model/kinds';
import { hasTiles, type Level } from '../model/level';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import { farthestDistances, nearestDistances } from '../physics/baselines';
import { refuse } from '../util/errors';
import { DEGREE, range } from '../util/numbers';
import { Random } from '../util/random';

/** Formulas in the values of a layout's rows. */

/** Besides the fields' ids. */
export const FORMULA_NAMES = ['x', 'y', 'z', 'r', 'azimuth', 'nearest', 'farthest', 'i', 'n', 'pi'];

export function requireOwnColumn(level: Level, { kind, label }: Field): void {
  if (kind.ofElements && hasTiles(level))
    refuse(
      `These rows are tiles, and only elements have ${label.toLowerCase()}s. Apply it to the elements of the tiles.`,
    );
}

/** `more` are further names, for one kind of formula. */
export function compileForLevel(
  source: string,
  level: Level,
  feed: Feed,
  random: Random,
  more: Readonly<Record<string, Expression>> = {},
): Expression {
  const layout = tableIn(level.folder, level.place, KINDS.layout, feed);
  const [x, y, z] = range(3).map((axis) => (row: number) => cell(layout, row, axis));
  const baselines = (measure: (points: Vector[]) => Float64Array): Expression => {
    let distances: Float64Array | undefined;
    return (row) => (distances ??= measure(clearPoints()))[row];
  };
  const clearPoints = (): Vector[] =>
    range(level.rows).map((row) =>
      Number.isFinite(x(row) + y(row) + z(row))
        ? [x(row), y(row), z(row)]
        : refuse(`The position of row ${row} is unclear. Repair it in the Problems panel first.`),
    );
  const variables = new Map<string, Expression>(
    Object.entries({
      x,
      y,
      z,
      r: (row: number) => Math.hypot(x(row), y(row)),
      azimuth: (row: number) => (Math.atan2(x(row), y(row)) / DEGREE + 360) % 360,
      nearest: baselines(nearestDistances),
      farthest: baselines(farthestDistances),
      i: (row: number) => row,
      n: () => level.rows,
      ...more,
    }),
  );
  return compileExpression(source, (name, isCall) => {
    if (isCall)
      return name === 'random' ? () => random.uniform() : name === 'gauss' ? () => random.gaussian() : undefined;
    const field = fieldAt(level.place, name);
    if (field) requireOwnColumn(level, field);
    const table = field && tableIn(level.folder, level.place, field.kind, feed);
    return table ? (row) => field.read(table, row) : variables.get(name);
  });
}

export function rowsWhere(level: Level, rows: readonly number[], where: string, feed: Feed, random: Random): number[] {
  const test = compileForLevel(where, level, feed, random);
  return rows.filter((row) => {
    const result = test(row);
    return Number.isNaN(result) ? refuse(`The condition has no value for row ${row}.`) : result !== 0;
  });
}

export const isRandomFormula = (source: string | undefined): boolean => /\b(row_)?(random|gauss)\b/.test(source ?? '');

/** Whether a formula names a value that can differ between the X and Y feeds. */
export const readsFeedValues = (source: string | undefined, place: Place): boolean =>
  (source?.match(/\b[a-z_]\w*/gi) ?? []).some((name) => {
    const kind = ['x', 'y', 'z', 'r', 'azimuth', 'nearest', 'farthest'].includes(name)
      ? KINDS.layout
      : fieldAt(place, name)?.kind;
    return !!kind && hasFeeds(kind, place);
  });
