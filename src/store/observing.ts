/** What the beam, uv, pattern and permitted-beam panels are asked to show. It outlives a change of tab. */
import { create } from 'zustand';
import { allSky, type SkyWindow } from '../physics/beam-image';
import type { Quantity } from '../physics/element';
import type { BeamSubject } from '../workers/physics-services';
import { useSession } from './session';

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
  pinned: (BeamSubject & { name: string }) | undefined;
  /** Undefined follows the site's latitude. */
  declination: number | undefined;
  firstHour: number;
  lastHour: number;
  steps: number;
  lowestElevation: number;
  isInWavelengths: boolean;
  isUniform: boolean;
  uvZoom: number;
}

const OF_ONE_MODEL = { sky: allSky(256), pinned: undefined, declination: undefined, uvZoom: 1 };

export const useObserving = create<Observing>(() => ({
  ...OF_ONE_MODEL,
  megahertz: 100,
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

useSession.subscribe(({ open }, before) => open?.key !== before.open?.key && observe(OF_ONE_MODEL));
