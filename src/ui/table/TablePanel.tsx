import type { JSX } from 'react';
import { type Field, formatValue } from '../../model/fields';
import { FRAMES, KINDS } from '../../model/kinds';
import { levelName, modelOfLevel, rowName, rowNoun, usersOf } from '../../model/level';
import { frameOf, tableIn } from '../../model/sources';
import { extentReader } from '../../model/spread';
import { openSelected } from '../../scene/gestures';
import { aimAt, aimAtFeed } from '../../steps/aim';
import { trySteps } from '../../store/gate';
import { addRow } from '../../store/row-actions';
import { select, useSession } from '../../store/session';
import { groupBy } from '../../util/group';
import { counted, formatCount } from '../../util/words';
import { byFeed, FeedSwitch, FrameSwitch, hasFile, isRare, useShownFields, WeightSwitch } from '../field-groups';
import { useLevel } from '../hooks';
import { Grid } from './Grid';
import type { Block, GridColumn } from './grid-model';

const widthOf = ({ kind, label, unit }: Field, isRoot: boolean): number =>
  Math.max(isRoot && FRAMES.includes(kind) ? 128 : 92, (label.length + (unit ? unit.length + 3 : 0)) * 6.6 + 26);

export function TablePanel(): JSX.Element {
  const level = useLevel();
  const selected = useSession(({ selection }) => selection.rows);
  const feed = useSession((session) => session.feed);
  const isPreview = useSession(({ previewOf }) => !!previewOf);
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
    const targets = written.map(({ id }, at) => ({
      ...fields.find((field) => field.id === id)!,
      column: values.map((line) => line[at]),
    }));
    const steps = Array.from(
      groupBy(targets, (target) => target.feed),
      ([edited, own]) => ({
        do: 'set',
        ...aimAt(level, rows),
        ...aimAtFeed(edited),
        values: Object.fromEntries(
          own.map(({ field, column }) => [field.id, column.every((value) => value === column[0]) ? column[0] : column]),
        ),
      }),
    );
    return trySteps(modelOfLevel(level), steps);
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
