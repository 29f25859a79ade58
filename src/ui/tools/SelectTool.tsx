import { useEffect, useMemo, useRef, useState, type JSX } from 'react';
import { seedParam } from '../../edits/tools/tool';
import { levelName, rowNoun } from '../../model/level';
import { rowsWhere } from '../../steps/target';
import { getModel, getSelection, select, shownFeedOf, useSession } from '../../store/session';
import { messageOf } from '../../util/errors';
import { range } from '../../util/numbers';
import { counted, formatCount } from '../../util/words';
import { ParamForm, useForm } from '../controls/KeyForm';
import { useLevel, useStable } from '../hooks';
import { FormulaHelp, mistakeIn } from './FormulaHelp';
import { closeTool, ToolButtons, ToolForm } from './ToolForm';

export function SelectTool(): JSX.Element {
  const level = useLevel();
  const feed = useSession(shownFeedOf);
  const { place, rows } = level;
  const [before] = useState(() => ({ ...getSelection(), model: getModel() }));
  const form = useForm([
    { type: 'formula', id: 'formula', label: 'Condition', initial: place === 'root' ? 'r > 500' : 'r > 17' },
    { ...seedParam(), hint: 'For random() and gauss()' },
  ]);
  const source = String(form.values.formula);
  const seed = Number(form.values.seed);
  const count = useSession(({ selection }) => selection.rows.length);
  const isKept = useRef(false);
  const found = useMemo(() => {
    if (mistakeIn(source, place)) return {};
    try {
      return { rows: rowsWhere(level, range(level.rows), source, feed, seed) };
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
      title="Select by formula"
      about={`Selects the ${rowNoun(level)}s of ${levelName(level)} for which a condition holds.`}
      onSubmit={keep}
      actions={
        <>
          <p className="muted" role="status">
            {found.refusal ?? `${formatCount(count)} of ${counted(rows, rowNoun(level))} selected.`}
          </p>
          <ToolButtons isDisabled={!chosen} label="Keep the selection" />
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
