import { type Change, changesBetween } from '../analysis/changes';
import { type OptionalData, optionalDataOf } from '../analysis/optional-data';
import { type Spread, spreadOf } from '../analysis/spread';
import { summarise, type Summary } from '../analysis/summary';
import { checkFolder, checkModel } from '../checks/check';
import { asData, type ListedProblem } from '../checks/problem';
import { rememberSurveys, type StationSurvey, surveyStation, type SurveyTerms } from '../checks/survey';
import { importObservation, type ImportReport, observationAt } from '../edits/import-observation';
import { readArchive } from '../formats/archive';
import { sourceOfBlob } from '../formats/byte-source';
import { entriesToRead, observationsIn } from '../formats/observations/find';
import type { Observed } from '../formats/observations/observation';
import { unpackSource } from '../formats/unpack-source';
import { verifyAhead, verifyEntry, verifyTree } from '../formats/zip/read-zip';
import { deflateNewFiles, zipParts } from '../formats/zip/write-zip';
import { requireModels } from '../model/archive';
import { fileOf, soundFiles } from '../model/file';
import { type Feed, type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { roleOf } from '../model/names';
import { tableOf } from '../model/table';
import { type Folder, folderAt, joinPath, type Listed, listTree, type Path, treeOf } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { importFrom } from '../steps/layout/import';
import { recipeIn } from '../steps/recipe';
import { suppliedItem } from '../steps/supplied';
import type { Progress } from '../util/progress';

/** Opening, checking and exporting. */

export interface FoundModels {
  tree: Folder;
  /** None where it is a recipe with its inputs, or holds observations. */
  roots: Path[];
  observations?: string[];
}

/** The page draws the array before the stations have been verified, so the roots' own files are verified now. */
function found(tree: Folder): FoundModels {
  if (recipeIn(tree)) return { tree: verifyTree(tree), roots: [] };
  const observations = observationsIn(tree);
  if (observations.length > 0) return { tree, roots: [], observations };
  const roots = requireModels(tree, 'It');
  for (const root of roots)
    for (const { name, item } of folderAt(tree, root)!.files)
      if (roleOf(name, 'root')) verifyEntry([...root, name].join('/'), item);
  return { tree, roots };
}

export const openArchive = async ({ zip }: { zip: File }, progress: Progress): Promise<FoundModels> =>
  found(await readArchive(sourceOfBlob(zip, zip.name), progress));

export const readObservation = ({ tree, path }: { tree: Folder; path: string }): ImportReport & { model: Folder } =>
  importObservation(observationAt(tree, path));

/** A file to read, or a folder when `blob` is absent. */
export interface LooseEntry {
  path: string;
  blob?: Blob;
}

export async function openLoose({ entries: all }: { entries: LooseEntry[] }, progress: Progress): Promise<FoundModels> {
  const entries = entriesToRead(all.map((entry) => ({ ...entry, size: entry.blob?.size })));
  const listing: Listed[] = [];
  for (let start = 0; start < entries.length; start += 64) {
    const batch = entries.slice(start, start + 64).map(async ({ path, blob }) => ({
      path,
      file: blob && fileOf(await sourceOfBlob(blob, path).read(0, blob.size)),
    }));
    listing.push(...(await Promise.all(batch)));
    progress(start / entries.length);
  }
  return found(treeOf(listing));
}

/** Verifies and parses each file in turn, so that it is inflated only once. */
async function readFolder(folder: Folder, place: Place, path: string): Promise<void> {
  for (const { name, item } of folder.files) {
    await verifyAhead(item);
    verifyEntry(joinPath(path, name), item);
    const role = roleOf(name, place);
    if (role) tableOf(item, role.kind);
  }
  for (const { name, item } of subFolders(folder)) await readFolder(item, placeBelow(place), joinPath(path, name));
}

/** Verifies and checks a share of a model's stations, which are the sub-folders of `share`. */
export async function readStations(
  { share, version }: { share: Folder; version: string },
  progress: Progress,
): Promise<{ surveys: StationSurvey[] }> {
  const surveys: StationSurvey[] = [];
  for (const { name, item } of share.folders) {
    await readFolder(item, 'station', name);
    progress(surveys.push(surveyStation(item, { version })) / share.folders.length);
  }
  return { surveys };
}

export function learn({
  model,
  surveys,
  terms,
}: {
  model: Folder;
  surveys: StationSurvey[];
  terms: SurveyTerms;
}): object {
  rememberSurveys(model, surveys, terms);
  return {};
}

/** Sends a model that has been verified to a worker, ahead of the work. */
export function hold({ model }: { model: Folder }): object {
  for (const { file } of listTree(model)) if (file) soundFiles.add(file);
  return {};
}

export const deflateAhead = ({ model }: { model: Folder }): Promise<object> =>
  deflateNewFiles(listTree(model).flatMap(({ file }) => file ?? [])).then(() => ({}));

export function finishReading({
  model,
  outside,
  original,
  version,
  surveys,
}: {
  model: Folder;
  outside: Folder;
  original: Folder;
  version: string;
  surveys: StationSurvey[];
}): Analysis {
  rememberSurveys(model, surveys, { version });
  for (const { path, file } of [...listTree(model), ...listTree(outside)]) if (file) verifyEntry(path, file);
  return analyse({ model, original, version });
}

export interface Analysis {
  problems: ListedProblem[];
  changes: Change[];
  totals: Summary;
  optionalData: OptionalData[];
  /** For each station folder: its id, then the numbers of its summary. */
  designs: Float64Array;
}

export function analyse({ model, original, version }: { model: Folder; original: Folder; version: string }): Analysis {
  const designs = subFolders(model).flatMap(({ item }) => {
    checkFolder(item, 'station', version);
    const { rows, elements, rowRadius, radius } = summarise(item, 'station');
    return [item.id, rows, elements, rowRadius, radius];
  });
  return {
    problems: checkModel(model, version).map(asData),
    changes: changesBetween(original, model),
    totals: summarise(model, 'root'),
    optionalData: optionalDataOf(model),
    designs: Float64Array.from(designs),
  };
}

export function spreads({ model, field, feed }: { model: Folder; field: string; feed: Feed }): {
  byDesign: Map<number, Spread | undefined>;
} {
  return { byDesign: new Map(subFolders(model).map(({ item }) => [item.id, spreadOf(item, 'station', field, feed)])) };
}

export async function exportZip({ whole }: { whole: Folder }, progress: Progress): Promise<{ blob: Blob }> {
  return { blob: new Blob(await zipParts(whole, progress, new Date()), { type: 'application/zip' }) };
}

/** A list has nothing to say, and is not read again. */
export function observedBy({ step, supplied }: { step: Extract<Step, { do: 'import' }>; supplied: Folder }): {
  observed: Observed;
} {
  const tree = unpackSource(suppliedItem(supplied, step.file));
  return { observed: tree ? importFrom(tree, step).observed : {} };
}
