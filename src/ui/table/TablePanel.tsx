import { type JSX, useDeferredValue } from 'react';
import { extentReader } from '../../analysis/spread';
import { submit, trySteps } from '../../app/gate';
import { addRow } from '../../app/row-actions';
import { holdsRows, pasteRows } from '../../app/row-clipboard';
import type { Reading } from '../../formats/table/reading';
import { type Field, formatValue } from '../../model/fields';
import { FRAMES, KINDS } from '../../model/kinds';
import { folderIndex, type Level, levelName, modelOfLevel, rowName, rowNoun, usersOf } from '../../model/level';
import { frameOf, tableIn } from '../../model/sources';
import { openSelected } from '../../scene/gestures';
import type { Step } from '../../steps/all-steps';
import { keyOfRow, targetAt, targetFeed } from '../../steps/target';
import { select, useSession } from '../../store/session';
import { ask, openTool } from '../../store/ui';
import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';
import { counted, formatCount } from '../../util/words';
import {
  byFeed,
  FeedSwitch,
  FrameSwitch,
  hasFile,
  isRare,
  MOUNT_HINT,
  useShownFields,
  WeightSwitch,
} from '../field-groups';
import { useLevel } from '../hooks';
import { RowMenu } from '../RowMenu';
import { Grid } from './Grid';
import type { Block, GridColumn } from './grid-model';
import { traitColumns } from './trait-columns';

const widthOf = ({ kind, label, unit, column = 0 }: Field, isRoot: boolean): number =>
  Math.max(
    isRoot && FRAMES.includes(kind) && (kind !== KINDS.layout || column < 3) ? 120 : 92,
    (label.length + (unit ? unit.length + 3 : 0)) * 6.6 + 26,
  );

function nameColumns(level: Level, isPreview: boolean): GridColumn[] {
  const { pairing, parent } = level;
  if (parent && pairing.mode !== 'each') return [];
  const common = { unit: '', isText: true, width: 112, value: () => 0 };
  const rename = (row: number, name: string): string | undefined =>
    trySteps(modelOfLevel(level), { do: 'rename', ...targetAt(level), row: keyOfRow(level, row), name: name.trim() });
  const name = {
    ...common,
    id: 'name',
    label: 'Name',
    isReadOnly: isPreview,
    text: (row: number) => rowName(level, row),
    setText: rename,
  };
  const design = {
    ...common,
    id: 'design',
    label: 'Design',
    width: 132,
    isReadOnly: isPreview || pairing.mode !== 'mapped',
    isImplied: pairing.mode !== 'mapped',
    text: (row: number) =>
      pairing.entries[folderIndex(pairing, row)]?.name ?? (pairing.mode === 'none' ? 'one element' : '?'),
    setText: (row: number, folder: string) =>
      trySteps(level.folder, { do: 'assign-design', ...targetAt(level, [row]), folder: folder.trim() }),
  };
  return parent ? [name] : [name, design];
}

async function growAndWrite(level: Level, count: number, steps: readonly Step[]): Promise<void> {
  const rows = counted(count, rowNoun(level));
  const lines = [
    'The paste is longer than the table. New rows start at the origin, with default values and the design of the last row.',
  ];
  if ((await ask(`Add ${rows}?`, lines, ['Add and paste'])) !== 0) return;
  const add: Step = { do: 'add-rows', ...targetAt(level), positions: range(count).map(() => [0, 0, 0]) };
  submit(modelOfLevel(level), [add, ...steps], { label: `Paste, adding ${rows}` });
}

export function TablePanel(): JSX.Element {
  const level = useLevel();
  const selected = useSession(({ selection }) => selection.rows);
  const feed = useSession((session) => session.feed);
  const isPreview = useSession(({ previewOf }) => !!previewOf);
  // Reading the stations in view must not hold up the result of the checks.
  const isRead = useDeferredValue(useSession(({ open }) => !!open?.isRead));
  const fields = byFeed(
    level,
    useShownFields(level).sort((a, b) => Number(isRare(a)) - Number(isRare(b))),
    feed,
  );
  const isRoot = level.place === 'root';
  const noun = rowNoun(level);
  const users = usersOf(level);
  const frame = isRoot ? frameOf(level.folder) : KINDS.layout;

  const columns = fields.map(({ field, feed: edited, id, label }): GridColumn => {
    const shownFeed = edited === 'y' ? 'y' : 'x';
    const extentAt = extentReader(level, field, shownFeed);
    const isImplied =
      !hasFile(level, field.kind, shownFeed) ||
      (isRare(field) && field.column! >= tableIn(level.folder, level.place, field.kind, shownFeed).width);
    return {
      ...field,
      id,
      label,
      isImplied,
      hint: field.letters && MOUNT_HINT,
      width: widthOf({ ...field, label }, isRoot),
      isReadOnly: isPreview,
      value: (row) => extentAt(row)[0],
      text(row) {
        const [low, high] = extentAt(row);
        return low < high ? 'mixed' : formatValue(low, field, frame);
      },
    };
  });
  const write = ({ rows, columns: written, values }: Block): string | undefined => {
    const fresh = rows.filter((row) => row >= level.rows).length;
    const targets = written.map(({ id }, at) => ({
      ...fields.find((field) => field.id === id)!,
      column: values.map((line) => line[at]),
    }));
    const steps = Array.from(
      groupBy(targets, (target) => target.feed),
      ([edited, own]): Step => ({
        do: 'set',
        // New rows have no names yet, so numbers are used.
        ...(fresh > 0 ? { ...targetAt(level), rows } : targetAt(level, rows)),
        ...targetFeed(edited),
        values: Object.fromEntries(
          own.map(({ field, column }) => [field.id, column.every((value) => value === column[0]) ? column[0] : column]),
        ),
      }),
    );
    return fresh > 0 ? void growAndWrite(level, fresh, steps) : trySteps(modelOfLevel(level), steps);
  };
  // The place of the paste, the frame and the chosen feed say more than its headings do.
  const join = (text: string, { table, columns: read }: Reading): void => {
    const idOf = (id = ''): string => (id === 'cable' && feed !== 'both' ? `cable_${feed}` : id);
    const placed = read.filter(
      ({ quantity, doubt }) =>
        !table.header || (!doubt && quantity && (quantity.alsoSpelt || idOf(quantity.id) !== quantity.id)),
    );
    const columns = placed.map(({ key, quantity, isReversed }) => [key, (isReversed ? '-' : '') + idOf(quantity?.id)]);
    openTool('join', { name: '', text, columns: columns.length > 0 ? Object.fromEntries(columns) : undefined });
  };
  return (
    <>
      <div className="bar plain">
        <span className="clip">
          <strong>{levelName(level)}</strong> <span className="muted">{counted(level.rows, noun)}</span>
          {users > 1 && (
            <span className="shared-text">
              {' '}
              · shared by {formatCount(users)} {level.place}s
            </span>
          )}
        </span>
        {isRoot ? <FrameSwitch /> : <WeightSwitch />}
        <FeedSwitch />
        <button disabled={isPreview} onClick={() => addRow()}>
          Add {noun}
        </button>
      </div>
      <RowMenu>
        <Grid
          key={level.address.join()}
          label={`${noun}s of ${levelName(level)}`}
          rowCount={level.rows}
          columns={[...nameColumns(level, isPreview), ...traitColumns(level, isRead), ...columns]}
          selected={selected}
          canGrow
          onPaste={(text) => holdsRows(text) && (void pasteRows(text), true)}
          onNames={isRoot ? join : undefined}
          onSelect={(rows) => select(level.address, rows)}
          onWrite={write}
          onOpen={openSelected}
        />
      </RowMenu>
    </>
  );
}
