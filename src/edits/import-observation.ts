import { observationsIn } from '../formats/observations/find';
import { readMeasurementSet } from '../formats/observations/measurement-set';
import { LARGEST_METAFITS, readMetafits } from '../formats/observations/metafits';
import type { Observed } from '../formats/observations/observation';
import { aloneAs, chooseModel, findModels, type ModelContainer, takeModel } from '../model/archive';
import type { Geodetic } from '../model/earth/geodesy';
import { bytesOf, type ModelFile } from '../model/file';
import { baseName, fileAt, type Folder, folderAt, splitPath } from '../model/tree';
import { refuse } from '../util/errors';
import { describeObservation, notesOn, observedModel } from './observed-model';

/** Finds the observation in what was opened, and makes its model. An observation will do wherever a model is asked for. */

/** A Measurement Set's folder, or a metafits. */
export type ObservationFiles = Folder | ModelFile;

export interface ImportReport {
  /** What was found, in a few words. */
  readonly summary: string;
  readonly telescope: string;
  readonly notes: readonly string[];
  readonly observed: Observed;
}

export function importObservation(files: ObservationFiles, site?: Geodetic): ImportReport & { model: Folder } {
  if ('size' in files && files.size > LARGEST_METAFITS) refuse('It is too large for an MWA metafits.');
  const observation = 'files' in files ? readMeasurementSet(files) : readMetafits(bytesOf(files));
  const { telescope, observed } = observation;
  return {
    model: observedModel(observation, site),
    summary: describeObservation(observation),
    notes: notesOn(observation, site),
    telescope,
    observed,
  };
}

export const observationAt = (tree: Folder, path: string): ObservationFiles =>
  fileAt(tree, path) ?? folderAt(tree, splitPath(path))!;

export const modelNameFor = (path: string): string =>
  `${baseName(path).replace(/(\.ms|[._]metafits(_ppds)?)?(\.tar)?(\.\w+)?$/i, '') || 'observation'}.tm`;

/** The path of a tree's one observation, or of the one whose path ends in `name`. `option` says how to give that. */
export function chooseObservation(tree: Folder, name: string | undefined, option: string): string {
  const all = observationsIn(tree);
  if (all.length === 0)
    refuse(
      findModels(tree).length > 0
        ? 'It holds a model already, which needs no import. For an observation beside that, give its own path.'
        : 'It holds neither a Measurement Set with an ANTENNA table nor an MWA metafits. A Measurement Set that only refers to another needs a deep copy first.',
    );
  const chosen = all.filter((path) => name === undefined || `/${path}`.endsWith(`/${name.replace(/^\.\/|\/$/g, '')}`));
  return chosen.length === 1 ? chosen[0] : refuse(`Choose one of its observations with ${option}: ${all.join(', ')}`);
}

export interface TakenModel {
  model: Folder;
  container: ModelContainer;
  /** Where the model was made from an observation. */
  imported?: ImportReport;
}

/** The model that a tree holds, or that of its observation. The other arguments are those of `chooseModel`. */
export function modelIn(tree: Folder, name: string | undefined, option: string, skipped = 0): TakenModel {
  if (observationsIn(tree).length === 0) return takeModel(tree, chooseModel(tree, name, option, skipped));
  const path = chooseObservation(tree, name, option);
  const { model, ...imported } = importObservation(observationAt(tree, path));
  return { model, container: aloneAs(modelNameFor(path)), imported };
}
