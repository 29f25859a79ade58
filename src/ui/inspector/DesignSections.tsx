/** Sharing: who else an edit reaches, and how to change that. */
import { type JSX, useState } from 'react';
import { copyDesign, giveEachAFolder, renameFolder, separateRows, splitOff } from '../../edits/designs';
import { updateRows } from '../../edits/values';
import { KINDS } from '../../model/kinds';
import { folderIndex, type Level, rowName, rowNoun, rowsServedBy, usersOf } from '../../model/level';
import { describeFolders } from '../../model/summary';
import { applyEdit, atSelectedLevel, editInWorker, tryEdit } from '../../store/editing';
import { describeRows } from '../../store/row-actions';
import { ask, report } from '../../store/ui';
import { range } from '../../util/numbers';
import { capitalised, counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Check, NumberInput, Select, TextInput } from '../controls/inputs';

const rootOf = (level: Level): Level => (level.parent ? rootOf(level.parent) : level);

function SplitButton({
  level,
  label,
  onSplit,
}: {
  level: Level;
  label: string;
  onSplit(useTypeMap: boolean): void;
}): JSX.Element {
  const [useTypeMap, setUseTypeMap] = useState(false);
  const { mode } = rootOf(level).pairing;
  return (
    <div className="buttons">
      <button onClick={() => onSplit(useTypeMap)}>{label}</button>
      {(mode === 'shared' || mode === 'none') && (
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
        onSplit={(useTypeMap) =>
          applyEdit(`Split off this ${level.place}`, (model) => splitOff(model, level.address, useTypeMap))
        }
      />
    </section>
  );
}

/** The type map's entry for some stations. */
export function MappedFolder({ level, rows }: { level: Level; rows: readonly number[] }): JSX.Element {
  const indexes = new Set(rows.map((row) => folderIndex(level.pairing, row)));
  const [index] = indexes.size === 1 ? indexes : [-1];
  const options = level.pairing.entries.map(({ name }, at) => [String(at), name] as const);
  const assign = (chosen: string): void =>
    applyEdit(
      `Set the folder of ${describeRows(level, rows)}`,
      atSelectedLevel(({ folder }) =>
        updateRows(folder, 'root', KINDS.typeMap, 'both', rows, (values) => void (values[0] = Number(chosen))),
      ),
    );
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

export function DesignSection({ level, rows }: { level: Level; rows: readonly number[] }): JSX.Element {
  const noun = rowNoun(level);
  const { pairing } = level;
  const index = folderIndex(pairing, rows[0]);
  const sharers = rowsServedBy(pairing, level.rows, index).length;
  const [source, setSource] = useState(
    rows[0] === 0 && rows.length === 1 ? Math.min(1, level.rows - 1) : rows.length > 1 ? rows[0] : 0,
  );
  const copy = (from: number, to: readonly number[]): void =>
    applyEdit(
      `Copy the design of ${rowName(level, from)}`,
      atSelectedLevel((current) => copyDesign(current, from, to)),
    );
  const isSeparate = pairing.mode === 'each' || pairing.mode === 'mapped';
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
          onSplit={(useTypeMap) =>
            applyEdit(
              `Split off ${describeRows(level, rows)}`,
              atSelectedLevel((current) => separateRows(current, rows, useTypeMap)),
            )
          }
        />
      )}
      {isSeparate && (
        <>
          <NumberInput
            isLive
            label="Copy from row"
            value={source}
            min={0}
            max={level.rows - 1}
            whole
            onChange={setSource}
          />
          <div className="buttons">
            <button
              title={`Give the selection the design of ${rowName(level, source)}`}
              onClick={() => copy(source, rows)}
            >
              Copy to selection
            </button>
            {rows.length === 1 && (
              <button
                title={`Give every ${noun} the design of this one`}
                onClick={() => copy(rows[0], range(level.rows))}
              >
                Copy this to all
              </button>
            )}
          </div>
        </>
      )}
    </section>
  );
}

async function merge(level: Level): Promise<void> {
  const { distinct } = await lanes.jobs.call('countDistinct', { folder: level.folder });
  const total = level.pairing.entries.length;
  const needsMap = distinct > 1 && level.place === 'root' && level.pairing.mode !== 'mapped';
  const lines = [
    `The names of the merged folders are lost.${needsMap ? ' A station_type_map.txt will assign the rest, which needs OSKAR 2.8 or later.' : ''}`,
  ];
  const isPossible = distinct < total && (distinct === 1 || level.place === 'root');
  if (!isPossible || (await ask(`Merge ${total} folders into ${distinct}?`, lines, ['Merge'])) === 0)
    await editInWorker('Merge identical folders', 'merge', { address: level.address });
}

export function FoldersSection({ level }: { level: Level }): JSX.Element {
  const noun = rowNoun(level);
  const { mode, entries } = level.pairing;
  return (
    <section aria-label="Folders">
      <h3>{capitalised(noun)} designs</h3>
      <p className="muted">{capitalised(describeFolders(level))}.</p>
      {mode === 'shared' && (
        <TextInput
          label="Folder name"
          value={entries[0].name}
          onCommit={(name) =>
            tryEdit(
              'Rename the folder',
              atSelectedLevel((current) => renameFolder(current, 0, name.trim())),
            )
          }
        />
      )}
      <div className="buttons">
        {mode !== 'each' && level.rows > 1 && (
          <button onClick={() => applyEdit(`Give each ${noun} a folder`, atSelectedLevel(giveEachAFolder))}>
            Give each {noun} a folder
          </button>
        )}
        {entries.length > 1 && <button onClick={() => merge(level).catch(report)}>Merge identical folders</button>}
      </div>
    </section>
  );
}
