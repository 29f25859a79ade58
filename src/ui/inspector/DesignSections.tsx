import { type JSX, useMemo, useState } from 'react';
import { describeFolders } from '../../analysis/summary';
import { submit, submitInWorker, supply, trySteps } from '../../app/gate';
import { splitLevel } from '../../app/row-actions';
import {
  folderIndex,
  type Level,
  modelOfLevel,
  nameOfRow,
  pairingOf,
  rootLevel,
  rowNoun,
  rowsServedBy,
  usersOf,
} from '../../model/level';
import { keyOfStation } from '../../model/station-names';
import type { Step } from '../../steps/all-steps';
import { keyOfRow, targetAt } from '../../steps/target';
import { useOther } from '../../store/other-model';
import { useSession } from '../../store/session';
import { ask, report } from '../../store/ui';
import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';
import { capitalised, counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Check, Select, TextInput } from '../controls/inputs';
import { unhurried, useLatest } from '../hooks';

/** Sharing: who else an edit reaches, and how to change that. */

function SplitButton({
  level,
  label,
  splitsStations = true,
  onSplit,
}: {
  level: Level;
  label: string;
  splitsStations?: boolean;
  onSplit(useTypeMap: boolean): void;
}): JSX.Element {
  const [useTypeMap, setUseTypeMap] = useState(false);
  const { mode } = pairingOf(modelOfLevel(level), 'root');
  return (
    <div className="buttons">
      <button onClick={() => onSplit(useTypeMap)}>{label}</button>
      {splitsStations && (mode === 'shared' || mode === 'none') && (
        <Check
          label="by type map"
          hint="Adds one folder and a station_type_map.txt, which needs OSKAR 2.8. Otherwise every station gets a folder."
          value={useTypeMap}
          onChange={setUseTypeMap}
        />
      )}
    </div>
  );
}

export function SharingNotice({ level }: { level: Level }): JSX.Element | null {
  const users = usersOf(level);
  if (users < 2) return null;
  return (
    <section className="shared" aria-label="Sharing">
      <p>
        <strong>Shared by {counted(users, level.place)}.</strong> An edit here changes all of them.
      </p>
      <SplitButton
        level={level}
        label={`Only this ${level.place}`}
        onSplit={(useTypeMap) => splitLevel(level, useTypeMap)}
      />
    </section>
  );
}

/** The type map's entry for some stations. */
export function MappedFolder({ level, rows }: { level: Level; rows: readonly number[] }): JSX.Element {
  const indexes = new Set(rows.map((row) => folderIndex(level.pairing, row)));
  const [index] = indexes.size === 1 ? indexes : [-1];
  const options = level.pairing.entries.map(({ name }, at) => [String(at), name] as const);
  const assign = (chosen: string): boolean =>
    submit(level.folder, {
      do: 'assign-design',
      ...targetAt(level, rows),
      folder: level.pairing.entries[Number(chosen)].name,
    });
  return (
    <section>
      <Select
        label="Folder"
        hint="The folder that the type map assigns"
        value={String(index)}
        options={index < 0 ? [['-1', indexes.size > 1 ? 'Several' : 'None: choose one'], ...options] : options}
        onChange={assign}
      />
    </section>
  );
}

/** The first row that each folder serves, with the folder's name. */
function designChoices(level: Level): [row: number, name: string][] {
  const { pairing, rows } = level;
  const firsts = groupBy(range(rows), (row) => folderIndex(pairing, row));
  return [...firsts].flatMap(([index, [row]]) =>
    index < 0 ? [] : [[row, nameOfRow(level, row) ?? pairing.entries[index].name]],
  );
}

export function DesignSection({ level, rows }: { level: Level; rows: readonly number[] }): JSX.Element {
  const noun = rowNoun(level);
  const { pairing } = level;
  const index = folderIndex(pairing, rows[0]);
  const sharers = rowsServedBy(pairing, level.rows, index).length;
  const other = useOther((all) => (level.parent ? null : all.other));
  const [source, setSource] = useState('');
  const copy = (from: number, to?: readonly number[]): boolean =>
    submit(modelOfLevel(level), { do: 'copy-design', ...targetAt(level, to), like: keyOfRow(level, from) });
  const isSeparate = pairing.mode === 'each' || pairing.mode === 'mapped';
  const sources = useMemo(
    () => [
      ...(isSeparate ? designChoices(level).map(([row, name]) => [`here ${row}`, name] as const) : []),
      ...(other
        ? designChoices(rootLevel(other.model)).map(
            ([row, name]) => [`there ${row}`, `${name}, in ${other.name}`] as const,
          )
        : []),
    ],
    [level, isSeparate, other],
  );
  const copyChosen = (): unknown => {
    const [where, row] = source.split(' ');
    if (where === 'here') return copy(Number(row), rows);
    const step: Step = {
      do: 'take-design',
      from: supply(other!.name, other!.model),
      like: keyOfStation(other!.model, Number(row)),
      ...targetAt(level, rows),
    };
    return submitInWorker('Copying a design', level.folder, step);
  };
  return (
    <section aria-label="Design">
      <h3>Design</h3>
      {rows.length === 1 && (
        <p className="muted">
          {pairing.mode === 'none'
            ? 'One element at its centre, like every station here.'
            : `From the folder ${pairing.entries[index].name}${sharers > 1 ? `, shared by ${counted(sharers, noun)}` : ''}.`}
        </p>
      )}
      {pairing.mode !== 'each' && (sharers > 1 || rows.length > 1) && (
        <SplitButton
          level={level}
          label={rows.length > 1 ? `Only these ${noun}s` : `Only this ${noun}`}
          splitsStations={!level.parent}
          onSplit={(useTypeMap) =>
            submit(modelOfLevel(level), { do: 'split', ...targetAt(level, rows), ...(useTypeMap && { typeMap: true }) })
          }
        />
      )}
      {sources.length > 0 && (
        <>
          <Select
            label="Copy from"
            value={source}
            options={[['', `Choose a ${noun}`], ...sources]}
            onChange={setSource}
          />
          <div className="buttons">
            <button disabled={!sources.some(([id]) => id === source)} onClick={copyChosen}>
              Copy to selection
            </button>
            {rows.length === 1 && isSeparate && (
              <button title={`Give every ${noun} the design of this one`} onClick={() => copy(rows[0])}>
                Copy this to all
              </button>
            )}
          </div>
        </>
      )}
    </section>
  );
}

async function merge(level: Level, distinct: number): Promise<void> {
  const total = level.pairing.entries.length;
  const needsMap = distinct > 1 && level.place === 'root' && level.pairing.mode !== 'mapped';
  const lines = [
    `The names of the merged folders are lost.${needsMap ? ' A station_type_map.txt will assign the rest, which needs OSKAR 2.8 or later.' : ''}`,
  ];
  if ((await ask(`Merge ${total} folders into ${distinct}?`, lines, ['Merge'])) === 0)
    await submitInWorker('Merge identical folders', modelOfLevel(level), { do: 'merge', ...targetAt(level) });
}

export function FoldersSection({ level }: { level: Level }): JSX.Element {
  const noun = rowNoun(level);
  const { mode, entries } = level.pairing;
  const { folder } = level;
  const isRead = useSession(({ open }) => open?.isRead);
  const job = useMemo(() => unhurried(() => lanes.model.call('countDistinct', { folder })), [folder]);
  const { result, isStale } = useLatest(isRead && entries.length > 1 ? job : null);
  const canMerge = result && !isStale && result.distinct < entries.length && (result.distinct === 1 || !level.parent);
  return (
    <section aria-label="Folders">
      <h3>{capitalised(noun)} designs</h3>
      <p className="muted">{capitalised(describeFolders(level))}.</p>
      {mode === 'shared' && (
        <TextInput
          label="Folder name"
          value={entries[0].name}
          onCommit={(name) => trySteps(modelOfLevel(level), { do: 'rename', ...targetAt(level), name: name.trim() })}
        />
      )}
      <div className="buttons">
        {mode !== 'each' && level.rows > 1 && (
          <button onClick={() => submit(modelOfLevel(level), { do: 'folder-each', ...targetAt(level) })}>
            Give each {noun} a folder
          </button>
        )}
        {canMerge && (
          <button onClick={() => merge(level, result.distinct).catch(report)}>Merge identical folders</button>
        )}
      </div>
    </section>
  );
}
