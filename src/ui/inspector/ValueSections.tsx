import type { JSX } from 'react';
import { extentReader } from '../../analysis/spread';
import { submit, trySteps } from '../../app/gate';
import { type Field, formatValue, parseValue } from '../../model/fields';
import { FRAMES, type Kind, type KindId, KINDS } from '../../model/kinds';
import { hasTiles, type Level, modelOfLevel, rowNoun } from '../../model/level';
import { frameOf, sourcesIn } from '../../model/sources';
import { targetAt, targetFeed } from '../../steps/target';
import { useSession } from '../../store/session';
import { notify } from '../../store/ui';
import { extentOf } from '../../util/numbers';
import { formatFigure, listed } from '../../util/words';
import { Select, TextInput } from '../controls/inputs';
import {
  byFeed,
  type FeedField,
  FeedSwitch,
  FrameSwitch,
  isRare,
  MOUNT_HINT,
  useShownFields,
  WeightSwitch,
} from '../field-groups';

/** The values of the selected rows, one section for each kind of file. */

interface Props {
  level: Level;
  rows: readonly number[];
}

function FieldInput({ level, rows, field, feed, label }: Props & FeedField): JSX.Element {
  const extentAt = extentReader(level, field, feed === 'y' ? 'y' : 'x');
  const [low, high] = extentOf(rows.flatMap(extentAt));
  const onCommit = (text: string): string | undefined => {
    const value = parseValue(text, field);
    if (typeof value === 'string') return value;
    const target = targetAt(level, rows.length === level.rows && level.parent ? undefined : rows);
    return trySteps(modelOfLevel(level), { do: 'set', ...target, ...targetFeed(feed), values: { [field.id]: value } });
  };
  const frame = level.place === 'root' ? frameOf(level.folder) : undefined;
  const mixed = Number.isFinite(low) ? `${formatFigure(low, 3)} to ${formatFigure(high, 3)}` : 'unclear';
  if (field.letters)
    return (
      <Select
        label={label}
        hint={MOUNT_HINT}
        value={low === high ? field.letters[low] : ''}
        options={[...(low === high ? [] : [['', 'Mixed'] as const]), ['F', 'Fixed (F)'], ['A', 'Alt-azimuth (A)']]}
        onChange={(letter) => {
          const refusal = onCommit(letter);
          if (refusal) notify(refusal, 'error');
        }}
      />
    );
  return (
    <TextInput
      isNumeric
      label={label}
      unit={field.unit}
      value={low === high ? formatValue(low, field, frame) : ''}
      placeholder={mixed}
      onCommit={onCommit}
    />
  );
}

function KindSection({ level, rows, kind, fields }: Props & { kind: Kind; fields: Field[] }): JSX.Element {
  const isLayout = FRAMES.includes(kind);
  const feed = useSession((session) => (level.parent ? session.feed : 'both'));
  const isInTiles = kind.ofElements && hasTiles(level);
  const files = sourcesIn(level.folder, level.place)
    .filter(({ role }) => role.kind === kind)
    .map(({ name }) => name);
  const inputs = (shown: Field[]): JSX.Element[] =>
    byFeed(level, shown, feed).map((each) => <FieldInput key={each.id} level={level} rows={rows} {...each} />);
  const rare = fields.filter(isRare);
  const remove = (): boolean =>
    submit(modelOfLevel(level), { do: 'reset', ...targetAt(level), data: kind.id as KindId });
  return (
    <section aria-label={`${kind.label} values`}>
      <div className="section-title">
        <h3>{isLayout ? 'Position' : kind.label}</h3>
        {isInTiles && <span className="muted">of the elements</span>}
        <span className="spacer" />
        {isLayout && level.place === 'root' && <FrameSwitch />}
        {!isLayout && !isInTiles && files.length > 0 && (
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
