import { type JSX, useEffect, useState } from 'react';
import { compileForLevel } from '../../edits/tools/formula';
import { seedParam } from '../../edits/tools/tool';
import { levelName, rowNoun } from '../../model/level';
import { getLevel, select, shownFeedOf, useSession } from '../../store/session';
import { range } from '../../util/numbers';
import { Random } from '../../util/random';
import { counted, formatCount } from '../../util/words';
import { ParamForm, useForm } from '../controls/ParamForm';
import { useLevel } from '../hooks';
import { FormulaHelp, mistakeIn } from './FormulaHelp';
import { closeTool, ToolForm } from './ToolForm';

export function SelectTool(): JSX.Element {
  const level = useLevel();
  const feed = useSession(shownFeedOf);
  const { folder, place, rows } = level;
  const [before] = useState(() => useSession.getState().selection);
  const form = useForm([
    { type: 'formula', id: 'formula', label: 'Condition', initial: place === 'root' ? 'r > 500' : 'r > 17' },
    { ...seedParam(), hint: 'For random() and gauss()' },
  ]);
  const source = String(form.values.formula);
  const seed = Number(form.values.seed);
  const count = useSession(({ selection }) => selection.rows.length);
  const isValid = !mistakeIn(source, place);
  useEffect(() => {
    const current = getLevel();
    if (isValid)
      select(current.address, range(current.rows).filter(compileForLevel(source, current, feed, new Random(seed))));
  }, [folder, source, seed, feed, isValid]);
  return (
    <ToolForm
      title="Select by formula"
      about={`Selects the ${rowNoun(level)}s of ${levelName(level)} for which a condition holds.`}
      onSubmit={closeTool}
      actions={
        <>
          <p className="muted" role="status">
            {formatCount(count)} of {counted(rows, rowNoun(level))} selected.
          </p>
          <div className="buttons">
            <button className="primary" disabled={!isValid}>
              Keep the selection
            </button>
            <button type="button" onClick={() => (select(before.address, before.rows), closeTool())}>
              Cancel
            </button>
          </div>
        </>
      }
    >
      <section>
        <ParamForm form={form} />
      </section>
      <FormulaHelp source={source} place={place} />
    </ToolForm>
  );
}
