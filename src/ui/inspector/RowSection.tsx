import type { JSX } from 'react';
import { trySteps } from '../../app/gate';
import { deleteSelection, duplicateSelection, keepSelection, moveInOrder } from '../../app/row-actions';
import {
  childLevel,
  folderNameOf,
  hasOwnFolder,
  type Level,
  modelOfLevel,
  nameOfRow,
  rowNoun,
} from '../../model/level';
import { openSelected } from '../../scene/gestures';
import { keyOfRow, targetAt } from '../../steps/target';
import { NumberInput, TextInput } from '../controls/inputs';

export function RowSection({ level, rows }: { level: Level; rows: readonly number[] }): JSX.Element {
  const [row] = rows;
  const child = rows.length === 1 ? childLevel(level, row) : undefined;
  const hint = hasOwnFolder(level, row)
    ? `Its folder is ${folderNameOf(level, row) ?? 'made when it is named'}`
    : `A name belongs to a folder, so naming this ${rowNoun(level)} gives it one of its own`;
  return (
    <section>
      {child && (
        <TextInput
          label="Name"
          value={nameOfRow(level, row) ?? ''}
          placeholder="none"
          hint={hint}
          onCommit={(name) =>
            trySteps(modelOfLevel(level), {
              do: 'rename',
              ...targetAt(level),
              row: keyOfRow(level, row),
              name: name.trim(),
            })
          }
        />
      )}
      <NumberInput
        label="Row"
        hint="Its place in the files, counted from 0"
        value={row}
        min={0}
        max={level.rows - rows.length}
        whole
        onChange={(to) => moveInOrder(level, rows, to)}
      />
      <div className="buttons">
        {child && <button onClick={openSelected}>Open {rowNoun(level)}</button>}
        <button onClick={duplicateSelection}>Duplicate</button>
        <button onClick={deleteSelection}>Delete</button>
        {rows.length > 1 && rows.length < level.rows && (
          <button title="Delete all the others" onClick={keepSelection}>
            Keep only these
          </button>
        )}
      </div>
    </section>
  );
}
