import type { JSX } from 'react';

export interface Readout<Figures> {
  name: string;
  hint: string;
  value(figures: Figures): number | undefined;
  text(value: number): string;
  /** Its change is a difference, and not a percentage. */
  isLevel?: boolean;
}

function changeText(
  now: number | undefined,
  before: number | undefined,
  { isLevel, text }: Pick<Readout<never>, 'isLevel' | 'text'>,
): string {
  if (now === undefined || before === undefined || Number.isNaN(now + before)) return '–';
  const size =
    isLevel || before === 0 ? text(Math.abs(now - before)) : `${Math.abs(100 * (now / before - 1)).toFixed(1)}%`;
  return /[1-9]/.test(size) ? (now > before ? '+' : '-') + size : '0';
}

interface Props<Figures> {
  label: string;
  readouts: readonly Readout<Figures>[];
  now?: Figures;
  before?: Figures;
  hasBefore: boolean;
}

export function Readouts<Figures>({ label, readouts, now, before, hasBefore }: Props<Figures>): JSX.Element {
  const cellText = (figures: Figures | undefined, { value, text }: Readout<Figures>): string =>
    !figures ? '…' : value(figures) === undefined ? 'none' : text(value(figures)!);
  return (
    <table className="readouts" aria-label={label}>
      {hasBefore && (
        <thead>
          <tr>
            <td />
            <th>Now</th>
            <th>Before</th>
            <th>Change</th>
          </tr>
        </thead>
      )}
      <tbody>
        {readouts.map((readout) => (
          <tr key={readout.name} title={readout.hint}>
            <th scope="row">{readout.name}</th>
            <td>{cellText(now, readout)}</td>
            {hasBefore && <td>{cellText(before, readout)}</td>}
            {hasBefore && (
              <td>{now && before ? changeText(readout.value(now), readout.value(before), readout) : '…'}</td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
