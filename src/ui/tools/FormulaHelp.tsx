import { Fragment, type JSX } from 'react';
import { FORMULA_NAMES } from '../../edits/formulas';
import { compileExpression, ExpressionError, FUNCTIONS } from '../../formats/expression';
import { FIELDS } from '../../model/fields';
import type { Place } from '../../model/kinds';
import type { Key } from '../../util/keys';

const COMMON_NAMES = {
  r: 'the distance from the centre in metres',
  nearest: 'the shortest baseline',
  farthest: 'the longest',
  i: 'the row',
  n: 'the number of rows',
};

type Names = Key['names'];

const namesAt = (place: Place, more: Names = {}): string[] => [
  ...Object.keys(more),
  ...FORMULA_NAMES,
  ...FIELDS[place].map(({ id }) => id),
];

export function mistakeIn(source: string, place: Place, more?: Names): ExpressionError | undefined {
  try {
    return void compileExpression(source, (name, isCall) =>
      (isCall ? ['random', 'gauss'] : namesAt(place, more)).includes(name) ? () => 0 : undefined,
    );
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}

/** Marks a mistake where it is, and lists what a formula may use. */
export function FormulaHelp({
  sources,
  place,
  names,
}: {
  sources: readonly string[];
  place: Place;
  names?: Names;
}): JSX.Element {
  const source = sources.find((each) => mistakeIn(each, place, names)) ?? '0';
  const mistake = mistakeIn(source, place, names);
  return (
    <section>
      {mistake && (
        <div role="alert">
          <p className="formula-error">
            {source.slice(0, mistake.start)}
            <mark>{source.slice(mistake.start, mistake.end) || '\u00a0?'}</mark>
            {source.slice(mistake.end)}
          </p>
          <p className="refusal">{mistake.message}</p>
        </div>
      )}
      <p className="muted">
        {Object.entries({ ...names, ...COMMON_NAMES }).map(([name, meaning]) => (
          <Fragment key={name}>
            <code>{name}</code> is {meaning}.{' '}
          </Fragment>
        ))}
        Trigonometry is in radians; columns are in degrees.
      </p>
      <details>
        <summary>All names and functions</summary>
        <p>
          <code>{namesAt(place, names).join(' ')}</code>
        </p>
        <p>
          <code>{[...FUNCTIONS.keys(), 'random', 'gauss'].map((name) => `${name}()`).join(' ')}</code>
        </p>
        <p>
          <code>+ - * / % ^ &lt; &lt;= &gt; &gt;= == != and or not</code>
        </p>
      </details>
    </section>
  );
}
