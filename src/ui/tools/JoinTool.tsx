import { type JSX, useCallback, useMemo, useState } from 'react';
import { supply } from '../../app/gate';
import { offerAntennaList } from '../../app/single-files';
import { JOIN_TARGETS, type JoinTable, readJoinTable, splitHeading, targetNamed } from '../../edits/join';
import { fileOf } from '../../model/file';
import { rowCount } from '../../model/sources';
import { hintOnNames, quotedNames } from '../../model/station-names';
import type { Folder } from '../../model/tree';
import type { Step } from '../../steps/all-steps';
import { notify, type Ui, useUi } from '../../store/ui';
import { messageOf } from '../../util/errors';
import { counted, formatCount, withUnit } from '../../util/words';
import { Select } from '../controls/inputs';
import { useModel } from '../hooks';
import { StepsForm, useSupplied } from './StepsForm';
import { closeTool } from './ToolForm';

const TARGETS = [
  ['', 'Nothing'] as const,
  ...JOIN_TARGETS.map(
    ({ id, label, unit }) => [id, withUnit(id.startsWith('ecef') ? `ECEF ${label}` : label, unit)] as const,
  ),
];

const guessTarget = (heading: string): string =>
  targetNamed(heading) ?? (/^(angle|rotation)$/i.test(splitHeading(heading)[0]) ? 'turn' : '');

function tableOrRefusal(model: Folder, text: string): JoinTable | string {
  try {
    return readJoinTable(model, text);
  } catch (error) {
    return messageOf(error);
  }
}

function JoinForm({ name, text }: NonNullable<Ui['joinInput']>): JSX.Element {
  const model = useModel();
  const table = useMemo(() => tableOrRefusal(model, text), [model, text]);
  const [chosen, choose] = useState<ReadonlyMap<string, string>>(new Map());
  const steps = useSupplied(
    useCallback((): Step[] | string => {
      if (typeof table === 'string') return table;
      const columns = table.headings
        .map((heading) => [heading, chosen.get(heading) ?? guessTarget(heading)])
        .filter(([heading, target], at) => at !== table.nameColumn && target !== targetNamed(heading));
      return [
        {
          do: 'join',
          ...(name ? { file: supply(name.replace(/\.xlsx$/i, '.tsv'), fileOf(text)) } : { table: text }),
          ...(columns.length > 0 && { columns: Object.fromEntries(columns) }),
          ...(table.unmatched.length > 0 && { skipsUnmatched: true }),
        },
      ];
    }, [table, chosen, name, text]),
  );
  const importIt = (): void =>
    offerAntennaList(name, new TextEncoder().encode(text))
      ? closeTool()
      : notify('It is not a list of antenna positions.', 'error');
  return (
    <StepsForm
      title="Join a table"
      about={`Sets stations' values from ${name || 'the pasted table'}, by name. Units in the headings are converted. Turns are anticlockwise, and include the feeds.`}
      steps={steps}
    >
      {() => (
        <>
          {typeof table !== 'string' && (
            <>
              <section className="narrow-labels" aria-label="What each column sets">
                <h3>Each column sets</h3>
                {table.headings.map((heading, at) =>
                  at === table.nameColumn ? null : (
                    <Select
                      key={heading}
                      label={heading}
                      hint={`Starts with ${table.rows[0]?.cells[at]}`}
                      value={chosen.get(heading) ?? guessTarget(heading)}
                      options={TARGETS}
                      onChange={(target) => choose(new Map(chosen).set(heading, target))}
                    />
                  ),
                )}
              </section>
              <section aria-label="Names">
                <h3>Names</h3>
                <p>
                  {formatCount(table.byStation.size)} of {counted(rowCount(model, 'root'), 'station')} are listed under
                  “{table.headings[table.nameColumn]}”.
                </p>
                {table.unmatched.length > 0 && (
                  <p className="warning-text">
                    Left out, since no station has the name: {quotedNames(table.unmatched, 30)}.
                    {hintOnNames(model, table.unmatched)}
                  </p>
                )}
                {table.repeated.length > 0 && (
                  <p className="error-text">Repeated: {quotedNames(table.repeated, 30)}.</p>
                )}
              </section>
            </>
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
  const input = useUi((ui) => ui.joinInput)!;
  return <JoinForm key={input.text} {...input} />;
}
