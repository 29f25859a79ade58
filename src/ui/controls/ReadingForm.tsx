import { type JSX, useEffect, useRef } from 'react';
import { canBeReversed, type Quantity } from '../../formats/table/headings';
import { type Corrections, Question } from '../../formats/table/question';
import { type ColumnReading, correctionFor, unitsFor } from '../../formats/table/column';
import { type Reading } from '../../formats/table/reading';
import { type Unit, unitNamed } from '../../formats/table/units';
import { clipped, counted } from '../../util/words';
import { Select, TextInput } from './inputs';

/** Shows which column of a table became what, in which unit, and lets each be changed. Every use of a table has it. */

const REVERSED: Readonly<Record<string, string>> = {
  east: 'West',
  north: 'South',
  up: 'Down',
  lon: 'Longitude west',
  lat: 'Latitude south',
};

const UNDECIDED = '?';

interface Meaning {
  quantity?: Quantity;
  unit?: Unit;
  isReversed?: boolean;
}

function ColumnRow({
  reading,
  column,
  onChange,
}: {
  reading: Reading;
  column: ColumnReading;
  onChange(meaning: Meaning): void;
}): JSX.Element {
  const { index, quantity, unit, isReversed, doubt } = column;
  const heading = reading.table.headings[index] || `Column ${index + 1}`;
  const meanings = reading.quantities.flatMap((each) => [
    { quantity: each, isReversed: false, label: each.label },
    ...(canBeReversed(each) || (each === quantity && isReversed)
      ? [
          {
            quantity: each,
            isReversed: true,
            label: REVERSED[each.id] ?? `${each.label}, ${each.unit === '°' ? 'clockwise' : 'negated'}`,
          },
        ]
      : []),
  ]);
  const idOf = (meaning: Meaning): string => correctionFor(meaning.quantity, undefined, meaning.isReversed);
  const units = quantity && doubt?.about !== 'quantity' ? unitsFor(quantity) : [];
  function choose(id: string): void {
    const meaning = meanings.find((each) => idOf(each) === id);
    onChange({ ...meaning, unit: meaning && unit && unitsFor(meaning.quantity).includes(unit) ? unit : undefined });
  }
  return (
    <div className="column">
      <div className="heading">
        <span>
          {reading.table.headings[index] && <span className="muted">{index + 1} </span>}
          {clipped(heading, 60)}
        </span>
        <span className="muted clip" title="Its first value">
          {clipped(reading.table.rows[0].cells[index] ?? '')}
        </span>
      </div>
      <div className="meaning">
        <select
          aria-label={`What ${heading} holds`}
          aria-invalid={doubt?.about === 'quantity'}
          title={doubt?.cause}
          className={quantity ? undefined : 'muted'}
          value={doubt?.about === 'quantity' ? UNDECIDED : idOf(column)}
          onChange={({ target }) => choose(target.value)}
        >
          {doubt?.about === 'quantity' && <option value={UNDECIDED}>Choose…</option>}
          <option value="">Left out</option>
          {meanings.map((meaning) => (
            <option key={idOf(meaning)} value={idOf(meaning)}>
              {meaning.label}
            </option>
          ))}
        </select>
        {units.length > 0 && (
          <select
            aria-label={`Unit of ${heading}`}
            aria-invalid={!!doubt}
            title={doubt?.cause}
            value={doubt ? UNDECIDED : (unit ?? unitNamed(quantity!.unit) ?? units[0]).name}
            onChange={({ target }) => onChange({ quantity, isReversed, unit: unitNamed(target.value) })}
          >
            {doubt && <option value={UNDECIDED}>Unit?</option>}
            {units.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </div>
    </div>
  );
}

interface Props {
  /** Undefined while no table is found. */
  reading?: Reading;
  /** Why the table cannot be used yet, which may call for a further control. */
  error?: Error;
  corrections: Corrections;
  onChange(changes: Corrections): void;
}

export function ReadingForm({ reading, error, corrections, onChange }: Props): JSX.Element | null {
  const { lines = '', commas } = corrections;
  const asked = error instanceof Question ? error.key : undefined;
  const { rows = [], headings = [] } = reading?.table ?? {};
  const columns =
    reading?.columns.filter(({ index }) => headings[index] || rows.some(({ cells }) => cells[index])) ?? [];
  const unknown = columns.filter(({ quantity, doubt }) => doubt && !quantity);
  function change(changed: readonly ColumnReading[], meaning: Meaning): void {
    const entries = columns.flatMap((column) => {
      const { key, quantity, source, doubt } = column;
      if (changed.includes(column)) return [[key, correctionFor(meaning.quantity, meaning.unit, meaning.isReversed)]];
      const isRival = quantity && quantity === meaning.quantity;
      // What was guessed rests on the other columns, so it is written down before they change.
      return isRival
        ? [[key, '']]
        : quantity && source === 'guess' && doubt?.about !== 'quantity'
          ? [[key, correctionFor(quantity, undefined, column.isReversed)]]
          : [];
    });
    onChange({ columns: { ...corrections.columns, ...Object.fromEntries(entries) } });
  }
  const form = useRef<HTMLDivElement>(null);
  // In a long form, the control that answers a question may be out of sight.
  useEffect(() => {
    if (error) form.current?.querySelector('[aria-invalid=true]')?.scrollIntoView({ block: 'nearest' });
  }, [error]);
  if (!reading && !asked && !lines) return null;
  return (
    <div ref={form} className="reading stack" role="group" aria-label="How the table is read">
      {reading && <h3>Columns</h3>}
      {columns.map((column) => (
        <ColumnRow
          key={column.index}
          reading={reading!}
          column={column}
          onChange={(meaning) => change([column], meaning)}
        />
      ))}
      {unknown.length > 1 && (
        <button type="button" onClick={() => change(unknown, {})}>
          Leave out the {unknown.length} unknown columns
        </button>
      )}
      <TextInput
        isLive
        label="Lines"
        hint="The lines that hold the rows, such as 3-20,25"
        value={lines}
        placeholder={
          reading
            ? `${[...new Set([rows[0].line, rows.at(-1)!.line])].join('-')} (${counted(rows.length, 'row')})`
            : `Such as ${(error as Question | undefined)?.examples?.[0] ?? '3-20'}`
        }
        after={<span />}
        onCommit={(text) =>
          onChange({ lines: text || undefined, ...(asked === 'lines' && !reading && { columns: undefined }) })
        }
      />
      {(commas || asked === 'commas') && (
        <Select
          label="Commas are"
          value={commas ?? ''}
          options={[
            ['', 'Choose…'],
            ['decimal', 'Decimal points'],
            ['thousands', 'Thousands marks'],
          ]}
          onChange={(meaning) => onChange({ commas: meaning || undefined })}
        />
      )}
    </div>
  );
}
