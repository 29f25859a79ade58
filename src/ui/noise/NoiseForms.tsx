import { type JSX, useState } from 'react';
import { settledModel, submit } from '../../app/gate';
import { rmsFromSefd, toHertz } from '../../edits/noise';
import { RADIOMETER_KEYS } from '../../steps/noise/noise-table';
import { numberKey } from '../../util/keys';
import { range } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import { Segmented, Select } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';

/** Fills the noise table from a range of frequencies, and from an SEFD. */

const RANGE = {
  first: numberKey('From', 50, 'MHz', { min: 1e-3 }),
  last: numberKey('To', 350, 'MHz', { min: 1e-3 }),
  count: numberKey('Count', 7, '', { min: 1, max: 10_000, whole: true }),
};

const RADIOMETER = {
  sefd: numberKey('SEFD', 2500, 'Jy', {
    min: 0,
    hint: "One station's system-equivalent flux density, in one polarisation",
  }),
  ...RADIOMETER_KEYS,
};

function RangeForm(): JSX.Element {
  const form = useForm(RANGE);
  const { first, last, count } = form.values;
  const frequencies = (): number[] => [
    ...new Set(
      range(count).map((step) => Math.round(toHertz(first + ((last - first) * step) / Math.max(1, count - 1)))),
    ),
  ];
  return (
    <>
      <KeyForm form={form} />
      <p className="muted">Every rms.txt is interpolated to the new frequencies.</p>
      <button
        disabled={!form.isValid}
        onClick={() => submit(settledModel(), { do: 'noise-frequencies', hertz: frequencies() })}
      >
        Set frequencies
      </button>
    </>
  );
}

interface Props {
  /** The names of the RMS columns. */
  targets: readonly string[];
  /** What the button would set, or undefined while there are no frequencies. */
  rowsText?: string;
  onRms(target: number, rms: number): void;
}

function SefdForm({ targets, rowsText, onRms }: Props): JSX.Element {
  const form = useForm(RADIOMETER);
  const [target, setTarget] = useState('0');
  const { sefd, bandwidth: kilohertz, seconds, efficiency } = form.values;
  const rms = rmsFromSefd(sefd, kilohertz * 1e3, seconds, efficiency);
  return (
    <>
      <KeyForm form={form} />
      <Select label="For" value={target} options={targets.map((name, at) => [String(at), name])} onChange={setTarget} />
      <p>SEFD / (η √(2 Δν τ)) = {formatFigure(rms)} Jy</p>
      <button
        disabled={!form.isValid || !rowsText}
        onClick={() => onRms(Math.min(Number(target), targets.length - 1), rms)}
      >
        {rowsText ? `Set RMS of ${rowsText}` : 'Set frequencies first'}
      </button>
    </>
  );
}

export function NoiseForms(props: Props): JSX.Element {
  const [shown, show] = useState<'range' | 'sefd'>('range');
  return (
    <div className="controls wide">
      <Segmented
        label="Fill from"
        value={shown}
        options={[
          ['range', 'Frequencies'],
          ['sefd', 'RMS from SEFD'],
        ]}
        onChange={show}
      />
      {shown === 'range' ? <RangeForm /> : <SefdForm {...props} />}
    </div>
  );
}
