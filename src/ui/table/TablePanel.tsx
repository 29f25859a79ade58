import type { JSX } from 'react';
import { setFields } from '../../edits/values';
import { type Field, formatValue } from '../../model/fields';
import { FRAMES, KINDS } from '../../model/kinds';
import { levelName, rowName, rowNoun, usersOf } from '../../model/level';
import { frameOf, tableIn } from '../../model/sources';
import { openSelected } from '../../scene/gestures';
import { atSelectedLevel, tryEdit } from '../../store/editing';
import { addRow, describeRows } from '../../store/row-actions';
import { select, shownFeedOf, useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import { counted, formatCount } from '../../util/words';
import { feedsDiffer, FeedSwitch, FrameSwitch, hasFile, isRare, useShownFields, WeightSwitch } from '../field-groups';
import { useLevel } from '../hooks';
import { Grid } from './Grid';
import type { Block, GridColumn } from './grid-model';

const widthOf = ({ kind, label, unit }: Field, isRoot: boolean): number =>
  Math.max(isRoot && FRAMES.includes(kind) ? 128 : 92, (label.length + (unit ? unit.length + 3 : 0)) * 6.6 + 26);

export function TablePanel(): JSX.Element {
  const level = useLevel();
  const selected = useSession(({ selection }) => selection.rows);
  const feed = useSession((session) => session.feed);
  const shownFeed = useSession(shownFeedOf);
  const isPreview = useUi(({ tool }) => !!tool);
  const fields = useShownFields(level).sort((a, b) => Number(isRare(a)) - Number(isRare(b)));
  const isRoot = level.place === 'root';
  const noun = rowNoun(level);
  const users = usersOf(level);
  const frame = isRoot ? frameOf(level.folder) : KINDS.layout;

  const columns = fields.map((field): GridColumn => {
    const table = tableIn(level.folder, level.place, field.kind, shownFeed);
    const value = (row: number): number => field.read(table, row);
    const isImplied = !hasFile(level, field.kind, shownFeed) || (isRare(field) && field.column! >= table.width);
    const label = feed === 'both' && feedsDiffer(level, field.kind) ? `${field.label} X` : field.label;
    return {
      ...field,
      label,
      width: widthOf({ ...field, label }, isRoot),
      isImplied,
      isReadOnly: isPreview,
      value,
      text: (row) => formatValue(value(row), field, frame),
    };
  });

  const write = ({ rows, columns: written, values }: Block): string | undefined => {
    const lineOfRow = new Map(rows.map((row, line) => [row, line]));
    const assignments = written.map(({ id }, at) => ({
      field: fields.find((field) => field.id === id)!,
      value: (row: number) => values[lineOfRow.get(row)!][at],
    }));
    const what = written.length === 1 ? written[0].label.toLowerCase() : counted(written.length, 'column');
    return tryEdit(
      `Set ${what} of ${describeRows(level, rows)}`,
      atSelectedLevel(({ folder, place }) => setFields(folder, place, feed, rows, assignments)),
    );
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
      <Grid
        key={level.address.join()}
        label={`${noun}s of ${levelName(level)}`}
        rowCount={level.rows}
        columns={columns}
        selected={selected}
        rowLabel={level.pairing.mode === 'each' || isRoot ? (row) => rowName(level, row) : undefined}
        onSelect={(rows) => select(level.address, rows)}
        onWrite={write}
        onOpen={openSelected}
      />
    </>
  );
}
