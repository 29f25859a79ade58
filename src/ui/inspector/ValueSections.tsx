/** The values of the selected rows, one section for each kind of file. */
import type { JSX } from 'react';
import { removeKind, setFields } from '../../edits/values';
import { type Field, formatValue, parseValue } from '../../model/fields';
import { FRAMES, type Kind, KINDS } from '../../model/kinds';
import { type Level, rowNoun } from '../../model/level';
import { frameOf, sourcesIn, tableIn } from '../../model/sources';
import { applyEdit, atSelectedLevel, tryEdit } from '../../store/editing';
import { describeRows } from '../../store/row-actions';
import { useSession } from '../../store/session';
import { extentOf } from '../../util/numbers';
import { formatFigure, listed } from '../../util/words';
import { TextInput } from '../controls/inputs';
import { feedsDiffer, FeedSwitch, FrameSwitch, isRare, useShownFields, WeightSwitch } from '../field-groups';

interface Props {
  level: Level;
  rows: readonly number[];
}

function FieldInput({ level, rows, field }: Props & { field: Field }): JSX.Element {
  const feed = useSession((session) => session.feed);
  const tables = (feed === 'both' ? (['x', 'y'] as const) : [feed]).map((side) =>
    tableIn(level.folder, level.place, field.kind, side),
  );
  const [low, high] = extentOf(
    [...new Set(tables)].flatMap((table) => extentOf(rows.map((row) => field.read(table, row)))),
  );
  const onCommit = (text: string): string | undefined => {
    const value = parseValue(text, field);
    if (typeof value === 'string') return value;
    return tryEdit(
      `Set ${field.label.toLowerCase()} of ${describeRows(level, rows)}`,
      atSelectedLevel(({ folder, place }) => setFields(folder, place, feed, rows, [{ field, value: () => value }])),
    );
  };
  const frame = level.place === 'root' ? frameOf(level.folder) : undefined;
  const mixed = field.letters
    ? 'mixed'
    : Number.isFinite(low)
      ? `${formatFigure(low, 3)} to ${formatFigure(high, 3)}`
      : 'unclear';
  return (
    <TextInput
      isNumeric
      label={field.label}
      unit={field.unit}
      value={low === high ? formatValue(low, field, frame) : ''}
      placeholder={mixed}
      onCommit={onCommit}
    />
  );
}

function KindSection({ level, rows, kind, fields }: Props & { kind: Kind; fields: Field[] }): JSX.Element {
  const isLayout = FRAMES.includes(kind);
  const files = sourcesIn(level.folder, level.place)
    .filter(({ role }) => role.kind === kind)
    .map(({ name }) => name);
  const inputs = (shown: Field[]): JSX.Element[] =>
    shown.map((field) => <FieldInput key={field.id} level={level} rows={rows} field={field} />);
  const rare = fields.filter(isRare);
  const remove = (): void =>
    applyEdit(
      `Remove ${listed(files)}`,
      atSelectedLevel(({ folder, place }) => removeKind(folder, place, kind)),
    );
  return (
    <section aria-label={`${kind.label} values`}>
      <div className="section-title">
        <h3>{isLayout ? 'Position' : kind.label}</h3>
        {feedsDiffer(level, kind) && <span className="muted">X ≠ Y</span>}
        <span className="spacer" />
        {isLayout && level.place === 'root' && <FrameSwitch />}
        {!isLayout && files.length > 0 && (
          <button className="link" title={`Remove ${listed(files)}, so that the defaults apply`} onClick={remove}>
            Remove {files.length > 1 ? 'files' : 'file'}
          </button>
        )}
      </div>
      {kind === KINDS.apodisation && <WeightSwitch />}
      {inputs(fields.filter((field) => !isRare(field)))}
      {rare.length > 0 && (
        <details>
          <summary>{isLayout ? 'Position errors' : 'Other Euler angles'}</summary>
          {inputs(rare)}
        </details>
      )}
    </section>
  );
}

export function ValueSections({ level, rows, isWholeLevel }: Props & { isWholeLevel: boolean }): JSX.Element {
  const fields = useShownFields(level).filter(({ kind }) => !(isWholeLevel && FRAMES.includes(kind)));
  return (
    <>
      {level.parent && (
        <section>
          {isWholeLevel && (
            <p className="muted">Nothing is selected, so a value entered here sets every {rowNoun(level)}.</p>
          )}
          <FeedSwitch />
        </section>
      )}
      {[...new Set(fields.map(({ kind }) => kind))].map((kind) => (
        <KindSection
          key={kind.id}
          level={level}
          rows={rows}
          kind={kind}
          fields={fields.filter((field) => field.kind === kind)}
        />
      ))}
    </>
  );
}
