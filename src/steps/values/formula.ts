import { compileExpression, type Expression } from '../../formats/expression';
import { type Field, fieldAt, FIELDS } from '../../model/fields';
import { type Feed, KINDS } from '../../model/kinds';
import { hasTiles, type Level } from '../../model/level';
import { cell } from '../../model/rows';
import { tableIn } from '../../model/sources';
import { refuse } from '../../util/errors';
import { DEGREE, range, roundTo } from '../../util/numbers';
import { choiceParam } from '../../util/keys';
import type { Random } from '../../util/random';
import { clipped, withUnit } from '../../util/words';
import { setFields, writeEachFeed } from '../../edits/values';
import { seedParam, type Tool } from '../../edits/tools/tool';

/** Besides the fields' ids. */
export const FORMULA_NAMES = ['x', 'y', 'z', 'r', 'azimuth', 'i', 'n', 'pi'];

function requireOwnColumn(level: Level, { kind, label }: Field): void {
  if (kind.ofElements && hasTiles(level))
    refuse(
      `These rows are tiles, and only elements have ${label.toLowerCase()}s. Apply it to the elements of the tiles.`,
    );
}

export function compileForLevel(source: string, level: Level, feed: Feed, random: Random): Expression {
  const layout = tableIn(level.folder, level.place, KINDS.layout, feed);
  const [x, y, z] = range(3).map((axis) => (row: number) => cell(layout, row, axis));
  const variables = new Map<string, Expression>(
    Object.entries({
      x,
      y,
      z,
      r: (row: number) => Math.hypot(x(row), y(row)),
      azimuth: (row: number) => (Math.atan2(x(row), y(row)) / DEGREE + 360) % 360,
      i: (row: number) => row,
      n: () => level.rows,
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

export const formula: Tool = {
  id: 'formula',
  title: 'Set by formula',
  group: 'Formulas and measures',
  array: 'also',
  usesFeed: true,
  keywords: 'expression column calculate',
  about: 'Sets one column from each row’s own values.',
  params: (place) => [
    choiceParam(
      'field',
      'Column',
      FIELDS[place].map(({ id, label, unit }) => [id, withUnit(label, unit)]),
      { initial: place === 'root' ? 'up' : 'weight' },
    ),
    { type: 'formula', id: 'formula', label: 'Formula', initial: place === 'root' ? 'up' : 'exp(-(r/15)^2)' },
    { ...seedParam(), hint: 'For random() and gauss()' },
  ],
  varies: (values) => (/\b(random|gauss)\b/.test(String(values.formula)) ? 'optional' : undefined),
  shows: ({ field }) => String(field),
  stream: ({ field }) => field,
  verb: ({ field, formula: source }) => `Set ${field} = ${clipped(String(source))} for`,
  run({ level, rows, feed, values, random }) {
    const field = fieldAt(level.place, String(values.field))!;
    requireOwnColumn(level, field);
    const resultsFor = (side: Feed): Float64Array => {
      const evaluate = compileForLevel(String(values.formula), level, side, random.copy());
      const table = tableIn(level.folder, level.place, field.kind, side);
      const results = new Float64Array(level.rows);
      for (const row of rows) {
        const result = evaluate(row);
        // A computed value keeps twelve decimals at most; one that the formula left alone keeps all of its own.
        results[row] = result === field.read(table, row) ? result : roundTo(Number(result.toPrecision(13)), 12);
      }
      return results;
    };
    return writeEachFeed(level, field.kind, feed, resultsFor, (folder, side, results) =>
      setFields(folder, level.place, side, rows, [{ field, value: (row) => results[row] }]),
    );
  },
};
