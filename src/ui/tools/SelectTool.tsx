import { type JSX, useEffect, useMemo, useRef, useState } from 'react';
import { rowsWhere } from '../../edits/formulas';
import { levelName, rowNoun } from '../../model/level';
import { getModel, getSelection, select, shownFeedOf, useSession } from '../../store/session';
import { messageOf } from '../../util/errors';
import { seedKey, textKey } from '../../util/keys';
import { range } from '../../util/numbers';
import { Random } from '../../util/random';
import { counted, formatCount } from '../../util/words';
import { KeyForm, useForm } from '../controls/KeyForm';
import { useLevel, useStable } from '../hooks';
import { FormulaHelp, mistakeIn } from './FormulaHelp';
import { closeTool, ToolButtons, ToolForm } from './ToolForm';

export function SelectTool(): JSX.Element {
  const level = useLevel();
  const feed = useSession(shownFeedOf);
  const { place, rows } = level;
  const [before] = useState(() => ({ ...getSelection(), model: getModel() }));
  const form = useForm({
    formula: textKey('formula', 'Condition', place === 'root' ? 'r > 500' : 'r > 17'),
    seed: seedKey({ hint: 'For random() and gauss()' }),
  });
  const { formula: source, seed } = form.values;
  const count = useSession(({ selection }) => selection.rows.length);
  const isKept = useRef(false);
  const found = useMemo(() => {
    if (mistakeIn(source, place)) return {};
    try {
      return { rows: rowsWhere(level, range(level.rows), source, feed, new Random(seed)) };
    } catch (error) {
      return { refusal: messageOf(error) };
    }
  }, [level, place, source, feed, seed]);
  const chosen = useStable(found.rows);
  useEffect(() => void (chosen && select(getSelection().address, chosen)), [chosen]);
  // However the tool is left, the trial selection stays only if it was asked for.
  useEffect(
    () => () => void (!isKept.current && getModel() === before.model && select(before.address, before.rows)),
    [before],
  );
  const keep = (): void => {
    if (!chosen) return;
    isKept.current = true;
    closeTool();
  };
  return (
    <ToolForm
      help="guide.md#formulas"
      title="Select by formula"
      about={`Selects the ${rowNoun(level)}s of ${levelName(level)} for which a condition holds.`}
      onSubmit={keep}
      actions={
        <>
          <p className="muted" role="status">
            {found.refusal ?? `${formatCount(count)} of ${counted(rows, rowNoun(level))} selected.`}
          </p>
          <ToolButtons isDisabled={!chosen} label={`Select ${counted(count, rowNoun(level))}`} />
        </>
      }
    >
      <section>
        <KeyForm form={form} />
      </section>
      <FormulaHelp sources={[source]} place={place} />
    </ToolForm>
  );
}
