import type { JSX } from 'react';
import { observe, useObserving } from '../store/observing';
import { NumberInput } from './controls/inputs';

export function FrequencyInput({ label = 'Frequency' }: { label?: string }): JSX.Element {
  const value = useObserving(({ megahertz }) => megahertz);
  return (
    <NumberInput
      isLive
      label={label}
      unit="MHz"
      min={1}
      max={1e7}
      value={value}
      onChange={(megahertz) => observe({ megahertz })}
    />
  );
}

export function PointingInputs({
  onChange = (pointing) => observe({ pointing }),
  hasElevation = true,
}: {
  hasElevation?: boolean;
  onChange?(pointing: number[]): void;
}): JSX.Element {
  const [azimuth, elevation] = useObserving(({ pointing }) => pointing);
  return (
    <>
      <NumberInput
        isLive
        label="Azimuth"
        unit="°"
        hint="East of north"
        min={-360}
        max={360}
        value={azimuth}
        onChange={(value) => onChange([value, elevation])}
      />
      {hasElevation && (
        <NumberInput
          isLive
          label="Elevation"
          unit="°"
          min={0}
          max={90}
          value={elevation}
          onChange={(value) => onChange([azimuth, value])}
        />
      )}
    </>
  );
}

export function TimeInput(): JSX.Element {
  const value = useObserving(({ time }) => time);
  return (
    <NumberInput
      isLive
      whole
      label="Time"
      hint="The time index of the gain tables, from 0"
      min={0}
      value={value}
      onChange={(time) => observe({ time })}
    />
  );
}

export function BandInputs(): JSX.Element {
  const observing = useObserving();
  return (
    <>
      {(['firstMegahertz', 'lastMegahertz'] as const).map((id, at) => (
        <NumberInput
          key={id}
          isLive
          label={at ? 'To' : 'From'}
          unit="MHz"
          min={1}
          max={1e7}
          value={observing[id]}
          onChange={(value) => observe({ [id]: value })}
        />
      ))}
    </>
  );
}
