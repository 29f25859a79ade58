import type { JSX } from 'react';
import { renameFolder, separateRows } from '../../edits/designs';
import { childLevel, type Level, rowName, rowNoun } from '../../model/level';
import { openSelected } from '../../scene/gestures';
import { atSelectedLevel, tryEdit } from '../../store/editing';
import { deleteSelection, duplicateSelection, reorderSelection } from '../../store/row-actions';
import { NumberInput, TextInput } from '../controls/inputs';

/** A name belongs to a folder, so a row that shares one gets its own first. */
function rename(level: Level, row: number, name: string): string | undefined {
  const separate = atSelectedLevel((current) => separateRows(current, [row]));
  return tryEdit(`Rename ${rowName(level, row)}`, (model) =>
    atSelectedLevel((current) => renameFolder(current, row, name.trim()))(separate(model)),
  );
}

export function RowSection({ level, rows }: { level: Level; rows: readonly number[] }): JSX.Element {
  const [row] = rows;
  const child = rows.length === 1 ? childLevel(level, row) : undefined;
  const hint =
    level.pairing.mode === 'each'
      ? "The folder's name"
      : `A name belongs to a folder, so naming this ${rowNoun(level)} gives it one of its own`;
  const ownName =
    level.pairing.mode === 'each' ||
    level.pairing.mode === 'mapped' ||
    (level.rows === 1 && level.pairing.mode === 'shared')
      ? child?.path.at(-1)
      : '';
  return (
    <section>
      {child && (
        <TextInput
          label="Name"
          value={ownName ?? ''}
          placeholder="none"
          hint={hint}
          onCommit={(name) => rename(level, row, name)}
        />
      )}
      <NumberInput
        label="Row"
        hint="Its place in the files, counted from 0"
        value={row}
        min={0}
        max={level.rows - rows.length}
        whole
        onChange={(to) => void reorderSelection(to)}
      />
      <div className="buttons">
        {child && <button onClick={openSelected}>Open {rowNoun(level)}</button>}
        <button onClick={duplicateSelection}>Duplicate</button>
        <button onClick={deleteSelection}>Delete</button>
      </div>
    </section>
  );
}
