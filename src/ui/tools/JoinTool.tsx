import { type JSX, useCallback, useMemo, useState } from 'react';
import { supply } from '../../app/gate';
import { offerAntennaList } from '../../app/tables';
import { elementValues, readElementTable } from '../../edits/element-table';
import { joinedValues, readJoinTable } from '../../edits/join';
import type { NamedRows } from '../../edits/named-rows';
import { isOfElements } from '../../formats/table-purpose';
import type { Corrections } from '../../formats/table/question';
import { fileOf } from '../../model/file';
import { rowCount } from '../../model/sources';
import { hintOnNames, quotedNames } from '../../model/station-names';
import type { Step } from '../../steps/all-steps';
import { NO_CHANGE } from '../../steps/apply';
import { type DroppedTable, notify, useUi } from '../../store/ui';
import { attempt, quietly } from '../../util/errors';
import { counted, formatCount } from '../../util/words';
import { Select } from '../controls/inputs';
import { ReadingForm } from '../controls/ReadingForm';
import { useModel } from '../hooks';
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
  const steps = useSupplied(
    useCallback((): Step[] | string => {
      if (!joined) return error!.message;
      return [
        {
          do: 'join',
          ...(name ? { file: supply(name.replace(/\.xlsx$/i, '.tsv'), fileOf(text)) } : { table: text }),
          ...(isByElement && { inside: 'station' as const }),
          ...corrections,
          ...(joined.unmatched.length > 0 && { skipsUnmatched: true }),
        },
      ];
    }, [joined, error, corrections, name, text, isByElement]),
  );
  const importIt = (): void =>
    offerAntennaList({ name, text }) ? closeTool() : notify('It is not a list of antenna positions.', 'error');
  return (
    <StepsForm
      title="Join a table"
      about={`Sets values from ${name || 'the pasted table'}. ${isByElement ? 'Each line names a station and the number of an element, counted from 0. An empty feed means both.' : 'Each line names a station. A turn is anticlockwise unless it says otherwise, and includes the feeds.'}`}
      steps={steps}
    >
      {(applied) => (
        <>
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
          {joined && (
            <section aria-label="Names">
              <h3>Names</h3>
              <p>
                The table lists {formatCount(joined.byStation.size)} of {counted(rowCount(model, 'root'), 'station')}.
              </p>
              {unmatched.length > 0 && (
                <p className="warning-text">
                  Left out, since no station has the name: {quotedNames(unmatched, 30)}.{hintOnNames(model, unmatched)}
                </p>
              )}
            </section>
          )}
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
