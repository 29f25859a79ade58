import { type RunFolder, runFolder, type RunRequest } from '../formats/oskar-settings';
import type { Folder } from '../model/tree';
import { stationBeamWidth } from '../physics/overview';

/** A model's run, with a beam image as wide as its stations' beam needs. */
export const runOf = (model: Folder, name: string, request: RunRequest): RunFolder =>
  runFolder(model, name, { ...request, beamWidth: stationBeamWidth(model, request.hertz[0]) });
