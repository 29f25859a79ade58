import type { JSX } from 'react';
import { FORMULA_NAMES } from '../../edits/formulas';
import { compileExpression, ExpressionError, FUNCTIONS } from '../../formats/expression';
import { FIELDS } from '../../model/fields';
import type { Place } from '../../model/kinds';

const namesAt = (place: Place): string[] => [...FORMULA_NAMES, ...FIELDS[place].map(({ id }) => id)];

export function mistakeIn(source: string, place: Place): ExpressionError | undefined {
  try {
    return void compileExpression(source, (name, isCall) =>
      (isCall ? ['random', 'gauss'] : namesAt(place)).includes(name) ? () => 0 : undefined,
    );
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}

/** Marks a mistake where it is, and lists what a formula may use. */
export function FormulaHelp({ source, place }: { source: string; place: Place }): JSX.Element {
  const mistake = mistakeIn(source, place);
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
        <code>r</code> is the distance from the centre in metres, <code>i</code> the row and <code>n</code> the count.
        Trigonometry is in radians; columns are in degrees.
      </p>
      <details>
        <summary>All names and functions</summary>
        <p>
          <code>{namesAt(place).join(' ')}</code>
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
