import { type JSX, useCallback, useEffect, useMemo, useState } from 'react';
import { supply } from '../../app/gate';
import { offerAntennaList } from '../../app/tables';
import { elementValues, readElementTable } from '../../edits/element-table';
import { hasTurns, joinedValues, readJoinTable } from '../../edits/join';
import type { NamedRows } from '../../edits/named-rows';
import { isOfElements } from '../../formats/table-purpose';
import type { Corrections } from '../../formats/table/question';
import { fileOf } from '../../model/file';
import { rootLevel } from '../../model/level';
import { rowCount } from '../../model/sources';
import { hintOnNames, quotedNames } from '../../model/station-names';
import type { Step } from '../../steps/all-steps';
import { NO_CHANGE } from '../../steps/apply';
import { targetAt } from '../../steps/target';
import { getModel, getSelection, select } from '../../store/session';
import { type DroppedTable, notify, useUi } from '../../store/ui';
import { attempt, quietly } from '../../util/errors';
import { counted, formatCount } from '../../util/words';
import { Check, Select } from '../controls/inputs';
import { ReadingForm } from '../controls/ReadingForm';
import { useModel, useStable } from '../hooks';
import { StepsForm, useSupplied } from './StepsForm';
import { closeTool } from './ToolForm';

function JoinForm({ name, text, columns }: DroppedTable): JSX.Element {
  const model = useModel();
  const [corrections, setCorrections] = useState<Corrections>({ columns });
  const [isByElement, setByElement] = useState(
    () => !!quietly(() => isOfElements(readJoinTable(model, text, {}).table)),
  );
  const read = useMemo(
    () => attempt(() => (isByElement ? readElementTable : readJoinTable)(model, text, corrections)),
    [model, text, corrections, isByElement],
  );
  const { result: joined, error } = useMemo(
    () =>
      read.result
        ? attempt((): NamedRows => (isByElement ? elementValues : joinedValues)(model, read.result!))
        : { error: read.error },
    [model, read, isByElement],
  );
  const unmatched = joined?.unmatched.map((row) => row.name) ?? [];
  const total = rowCount(model, 'root');
  const matched = useStable([...(joined?.byStation.keys() ?? [])].sort((a, b) => a - b));
  const [wantsOnly, setKeepsOnly] = useState(false);
  const keepsOnly = wantsOnly && matched.length < total;
  const [wantsFinalTurn, setFinalTurn] = useState(false);
  const turns = !isByElement && !!read.result && hasTurns(read.result);
  const turnsTo = turns && wantsFinalTurn;
  // The highlight is a selection, so the user's own comes back unless the table is joined.
  const [before] = useState({ model, ...getSelection() });
  useEffect(() => select([], matched), [matched]);
  useEffect(() => () => void (getModel() === before.model && select(before.address, before.rows)), [before]);
  const steps = useSupplied(
    useCallback((): Step[] | string => {
      if (!joined) return error!.message;
      return [
        {
          do: 'join',
          ...(name ? { file: supply(name.replace(/\.xlsx$/i, '.tsv'), fileOf(text)) } : { table: text }),
          ...(isByElement && { inside: 'station' as const }),
          ...corrections,
          ...(turnsTo && { turnsTo }),
          ...(joined.unmatched.length > 0 && { skipsUnmatched: true }),
        },
        ...(keepsOnly ? [{ do: 'keep', ...targetAt(rootLevel(model), matched) } as const] : []),
      ];
    }, [joined, error, corrections, name, text, isByElement, keepsOnly, turnsTo, model, matched]),
  );
  const importIt = (): void =>
    offerAntennaList({ name, text }) ? closeTool() : notify('It is not a list of antenna positions.', 'error');
  return (
    <StepsForm
      title="Join a table"
      about={`Sets values from ${name || 'the pasted table'}. ${isByElement ? 'Each line names a station and the number of an element, counted from 0. An empty feed means both.' : 'Each line names a station. A turn is anticlockwise unless it says otherwise, and includes the feeds.'}`}
      steps={steps}
      help="tables.md#join-by-name"
      label={
        keepsOnly
          ? `Set and keep ${formatCount(matched.length)} of ${counted(total, 'station')}`
          : `Set ${formatCount(matched.length)} of ${counted(total, 'station')}`
      }
      selection={{ address: [], rows: keepsOnly ? [] : matched }}
      onApplied={() =>
        notify(
          `Joined ${name || 'the table'} to ${counted(matched.length, 'station')}${keepsOnly ? `, and deleted the other ${formatCount(total - matched.length)}` : ', which are now selected'}.`,
        )
      }
    >
      {(applied) => (
        <>
          {joined && (
            <section aria-label="Names">
              <p>
                The table lists {formatCount(joined.byStation.size)} of {counted(total, 'station')}, which are
                highlighted.
              </p>
              {matched.length < total && (
                <Check
                  label="Keep only these stations"
                  hint="Deletes the stations that the table does not list"
                  value={wantsOnly}
                  onChange={setKeepsOnly}
                />
              )}
              {unmatched.length > 0 && (
                <p className="warning-text">
                  Left out, since no station has the name: {quotedNames(unmatched, 30)}.{hintOnNames(model, unmatched)}
                </p>
              )}
            </section>
          )}
          <section>
            <Select
              label="Each line is"
              value={isByElement ? 'element' : 'station'}
              options={[
                ['station', 'A station'],
                ['element', 'An element'],
              ]}
              onChange={(kind) => (
                setByElement(kind === 'element'),
                setCorrections({ ...corrections, columns: undefined })
              )}
            />
            {turns && (
              <Select
                label="An angle is"
                value={turnsTo ? 'to' : 'by'}
                options={[
                  ['by', 'Added to its turn'],
                  ['to', 'Its final turn'],
                ]}
                onChange={(choice) => setFinalTurn(choice === 'to')}
              />
            )}
            <ReadingForm
              reading={read.result}
              error={error}
              corrections={corrections}
              onChange={(changes) => setCorrections({ ...corrections, ...changes })}
            />
            {(applied?.notes.map(({ message }) => message) ?? read.result?.notes)
              ?.filter((note) => note !== NO_CHANGE && !note.startsWith('No station is named'))
              .map((note) => (
                <p key={note} className="muted">
                  {note}
                </p>
              ))}
          </section>
          <section>
            <button type="button" onClick={importIt}>
              Import as a new model instead
            </button>
          </section>
        </>
      )}
    </StepsForm>
  );
}

export function JoinTool(): JSX.Element {
  const input = useUi((ui) => ui.droppedTable)!;
  return <JoinForm key={input.text} {...input} />;
}
