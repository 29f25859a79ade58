import type { JSX } from 'react';
import { declinationOf, observe, useObserving, type Observing } from '../../store/observing';
import { NumberInput } from '../controls/inputs';
import { useModel } from '../hooks';
import { BandInputs, FrequencyInput } from '../observing-inputs';

const INPUTS = [
  { id: 'rightAscension', label: 'Right ascension', unit: '°', min: -360, max: 360 },
  { id: 'declination', label: 'Declination', unit: '°', min: -90, max: 90 },
  { id: 'firstHour', label: 'First hour angle', unit: 'h', min: -24, max: 24 },
  { id: 'lastHour', label: 'Last hour angle', unit: 'h', min: -24, max: 24 },
  { id: 'steps', label: 'Time steps', min: 1, max: 500, whole: true },
  {
    id: 'lowestElevation',
    label: 'Lowest elevation',
    hint: 'Times when the source is below this elevation are left out',
    unit: '°',
    min: 0,
    max: 90,
  },
] as const satisfies readonly ({ id: keyof Observing } & Record<string, unknown>)[];

/** The band and the track, which the uv panel and a run in OSKAR share. */
export function TrackInputs({ hasRightAscension = false }: { hasRightAscension?: boolean }): JSX.Element {
  const observing = useObserving();
  const values = { ...observing, declination: declinationOf(observing, useModel()) };
  return (
    <>
      <NumberInput
        isLive
        whole
        label="Channels"
        hint="With more than one, they span a band"
        min={1}
        max={1024}
        value={values.channels}
        onChange={(channels) => observe({ channels })}
      />
      {values.channels > 1 ? <BandInputs /> : <FrequencyInput />}
      {INPUTS.slice(hasRightAscension ? 0 : 1).map(({ id, ...input }) => (
        <NumberInput key={id} isLive {...input} value={values[id]} onChange={(value) => observe({ [id]: value })} />
      ))}
    </>
  );
}
