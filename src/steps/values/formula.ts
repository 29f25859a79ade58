import { compileForLevel, isRandomFormula, requireOwnColumn } from '../../edits/formulas';
import { setFields, writeEachFeed } from '../../edits/values';
import { FIELDS, requireField } from '../../model/fields';
import { type Feed, hasFeeds, type Place } from '../../model/kinds';
import { tableIn } from '../../model/sources';
import { choiceKey, seedKey, textKey } from '../../util/keys';
import { roundTo } from '../../util/numbers';
import { clipped, withUnit } from '../../util/words';
import { defineStep } from '../define';
import { feedInWords } from '../target';

export const FORMULA_STEP = defineStep({
  id: 'formula',
  about: 'Sets one column from each row’s own values.',
  menu: {
    title: 'Set by formula',
    summary: 'Work out one column from the others',
    verb: 'Set',
    verbInside: 'Set values in',
    group: 'formulas',
    keywords: 'expression column calculate',
    shows: ({ field }) => field,
  },
  target: 'rows',
  keys: (place: Place) => ({
    field: choiceKey(
      'Column',
      FIELDS[place].map(({ id, label, unit }) => [id, withUnit(label, unit)] as const),
      { initial: place === 'root' ? 'up' : 'weight' },
    ),
    formula: textKey('formula', 'Formula', place === 'root' ? 'up' : 'exp(-(r/15)^2)'),
    seed: seedKey({ hint: 'For random() and gauss()' }),
  }),
  isPerFeed: ({ field }, place) => hasFeeds(requireField(place, field).kind, place),
  mayIgnoreFeed: (_, place) => place === 'root',
  isRandom: ({ formula }) => isRandomFormula(formula),
  stream: ({ field }) => field,
  describe: (step, target) => `Set ${step.field} = ${clipped(step.formula)}${feedInWords(step)} for ${target}`,
  edit({ field: id, formula }, { level, rows, feed, random }) {
    const field = requireField(level.place, id);
    requireOwnColumn(level, field);
    const resultsFor = (side: Feed): Float64Array => {
      const evaluate = compileForLevel(formula, level, side, random.copy());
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
});
