import type { JSX } from 'react';
import { pairStations } from '../analysis/compare/pair-stations';
import { settledModel } from '../app/gate';
import { type Address, levelAt } from '../model/level';
import type { Folder } from '../model/tree';
import { observe, type Observing, useObserving } from '../store/observing';
import { useOther } from '../store/other-model';
import { useSession } from '../store/session';
import { clipped } from '../util/words';
import { Segmented, Select } from './controls/inputs';
import { useShownModel } from './hooks';

/** The model that beams and uv coverage are set against. */

/** Undefined while it is the model that is shown. */
export function useBefore(): Folder | undefined {
  const { against, pinned } = useObserving();
  const original = useSession(({ open }) => open?.original);
  const other = useOther((all) => all.other?.model);
  const model = useShownModel();
  const before = { opened: original, pinned, other, nothing: undefined }[against];
  return before === model ? undefined : before;
}

/** The same station or tile in the other model, if it has it. */
export function addressBefore(model: Folder, before: Folder, address: Address): Address | undefined {
  if (address.length === 0) return address;
  const there = [pairStations(model, before)[address[0]], ...address.slice(1)];
  return there[0] >= 0 && levelAt(before, there) ? there : undefined;
}

export function BeforeControls(): JSX.Element {
  const { against, pinned } = useObserving();
  const other = useOther((all) => all.other);
  const options: [Observing['against'], string][] = [
    ['opened', 'The model as opened'],
    ['nothing', 'Nothing'],
  ];
  if (pinned) options.splice(1, 0, ['pinned', 'My snapshot']);
  if (other) options.splice(1, 0, ['other', clipped(other.name, 16)]);
  return (
    <>
      <Select
        label="Compare with"
        hint="The model that is shown as “before”"
        value={against === 'other' && !other ? 'nothing' : against}
        options={options}
        onChange={(chosen) => observe({ against: chosen })}
      />
      <button
        title="Remember the model as it is now, and compare later edits with that"
        onClick={() => observe({ pinned: settledModel(), against: 'pinned' })}
      >
        Take a snapshot
      </button>
    </>
  );
}

export type MapMode = 'now' | 'before' | 'difference';

const MAP_MODES = [
  ['now', 'Now'],
  ['before', 'Before'],
  ['difference', 'Difference'],
] as const;

export const MapSwitch = ({ mode, onChange }: { mode: MapMode; onChange(mode: MapMode): void }): JSX.Element => (
  <Segmented<MapMode> label="Map" value={mode} options={MAP_MODES} onChange={onChange} />
);
