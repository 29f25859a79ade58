import { create } from 'zustand';
import { toHertz, toMegahertz } from '../edits/noise';
import type { Observed } from '../formats/observations/observation';
import { RIGHT_ASCENSION } from '../formats/oskar-settings';
import type { Sky } from '../formats/sky-file';
import { originOf } from '../model/sources';
import type { Folder } from '../model/tree';
import { allSky, type SkyWindow } from '../physics/beam-image';
import type { Quantity } from '../physics/element';
import type { Values } from '../util/keys';
import { evenlySpaced } from '../util/numbers';
import { useSession } from './session';

/** What the beam, uv, pattern and permitted-beam panels are asked to show. It outlives a change of tab. */

export interface Observing {
  megahertz: number;
  /** Azimuth and elevation, in degrees. */
  pointing: readonly number[];
  quantity: Quantity;
  /** With a seed, one draw of the time-variable errors is included. */
  seed: number | undefined;
  /** The index into gain tables. */
  time: number;
  sky: SkyWindow;
  /** The lowest level drawn, in dB. */
  floor: number;
  /** The mean of all the stations, in place of the selected one. */
  isMean: boolean;
  /** Narrows the cuts, from the main lobe and near side lobes. */
  cutZoom: number;
  /** Which model the plots are set against. */
  against: 'opened' | 'pinned' | 'other' | 'nothing';
  pinned: Folder | undefined;
  firstMegahertz: number;
  lastMegahertz: number;
  /** How many frequencies the Band panel tries. */
  points: number;
  /** Of uv coverage and a run. A single one is at `megahertz`. */
  channels: number;
  isLogarithmic: boolean;
  /** Undefined follows the site's latitude. */
  declination: number | undefined;
  /** Only a run uses these. An empty date leaves it open. */
  skyFile: { file: File; sky: Sky } | undefined;
  runOptions: Values;
  rightAscension: number;
  date: string;
  dishDiameter: number | undefined;
  firstHour: number;
  lastHour: number;
  steps: number;
  lowestElevation: number;
  isInWavelengths: boolean;
  isUniform: boolean;
  uvZoom: number;
}

const OF_ONE_MODEL = {
  sky: allSky(256),
  pinned: undefined,
  against: 'opened',
  isMean: false,
  cutZoom: 1,
  declination: undefined,
  rightAscension: RIGHT_ASCENSION,
  date: '',
  skyFile: undefined,
  runOptions: {},
  dishDiameter: undefined,
  uvZoom: 1,
} as const;

export const useObserving = create<Observing>(() => ({
  ...OF_ONE_MODEL,
  megahertz: 100,
  firstMegahertz: 50,
  lastMegahertz: 350,
  points: 31,
  channels: 1,
  isLogarithmic: true,
  pointing: [0, 90],
  quantity: 'array-factor',
  seed: undefined,
  time: 0,
  floor: -50,
  firstHour: -2,
  lastHour: 2,
  steps: 48,
  lowestElevation: 15,
  isInWavelengths: false,
  isUniform: false,
}));

export const observe = (change: Partial<Observing>): void => useObserving.setState(change);

/** What an observation has replaced, to be put back for the next model. */
let replaced: Partial<Observing> = {};

/** Starts the beam, uv and a run at what an observation looked at. */
export function observeAs({ hertz, hourAngles, ...rest }: Observed): void {
  const before = useObserving.getState();
  const changes = {
    ...rest,
    ...(hertz && { megahertz: toMegahertz(hertz), channels: 1 }),
    ...(hourAngles && { firstHour: hourAngles[0], lastHour: hourAngles[1] }),
    ...(rest.pointing && rest.pointing[1] < before.lowestElevation && { lowestElevation: 0 }),
  };
  replaced = Object.fromEntries(Object.keys(changes).map((key) => [key, before[key as keyof Observing]]));
  observe(changes);
}

useSession.subscribe(({ open }, before) => {
  if (open?.key === before.open?.key) return;
  observe({ ...replaced, ...OF_ONE_MODEL });
  replaced = {};
});

/** The channels of uv coverage and of a run, in Hz and rising. */
export function channelsOf({ channels, megahertz, firstMegahertz, lastMegahertz }: Observing): number[] {
  return (channels > 1 ? evenlySpaced(firstMegahertz, lastMegahertz, channels) : [megahertz])
    .map(toHertz)
    .sort((a, b) => a - b);
}

export const declinationOf = ({ declination }: Observing, model: Folder): number =>
  declination ?? Math.round(originOf(model)[1]);
