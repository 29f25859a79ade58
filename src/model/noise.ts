import { KINDS } from './kinds';
import { columnOf } from './rows';
import { sourceOf, tableIn } from './sources';
import type { Folder } from './tree';

export const frequenciesOf = (model: Folder): number[] => [
  ...columnOf(tableIn(model, 'root', KINDS.noiseFrequencies), 0),
];

/** A station's own noise, or else the array's. */
export const rmsOf = (model: Folder, station: Folder): number[] => [
  ...columnOf(
    sourceOf(station, 'station', KINDS.rms)
      ? tableIn(station, 'station', KINDS.rms)
      : tableIn(model, 'root', KINDS.rms),
    0,
  ),
];
