import { quicklyDeflated } from '../formats/zip/quick-deflate';
import { soundFiles } from '../model/file';
import { holdsHdf5 } from '../model/hdf5/library';
import type { Feed } from '../model/kinds';
import { subFolders } from '../model/level';
import { rememberSpread, spreadOf, type Spread } from '../analysis/spread';
import { rememberSummary, summarise, type Summary } from '../analysis/summary';
import { find, folderOf, listTree, type Folder } from '../model/tree';
import { checkFolder, rememberSound } from './check';

/** What is learnt about a station while its numbers are at hand, in a form that can pass between workers. */

export interface SurveyTerms {
  readonly version: string;
  /** The field that colours the view, if one does. */
  readonly colouring?: { readonly field: string; readonly feed: Feed };
}

export interface StationSurvey {
  readonly id: number;
  readonly isSound: boolean;
  readonly summary: Summary;
  readonly spread?: Spread;
}

export const surveyStation = (station: Folder, { version, colouring }: SurveyTerms): StationSurvey => ({
  id: station.id,
  isSound: checkFolder(station, 'station', version).length === 0 && !holdsHdf5(station),
  summary: summarise(station, 'station'),
  spread: colouring && spreadOf(station, 'station', colouring.field, colouring.feed),
});

/** Spares this worker from reading those stations again. */
export function rememberSurveys(
  model: Folder,
  surveys: readonly StationSurvey[],
  { version, colouring }: SurveyTerms,
): void {
  const byId = new Map(surveys.map((survey) => [survey.id, survey]));
  for (const { item } of subFolders(model)) {
    const survey = byId.get(item.id);
    if (!survey) continue;
    if (survey.isSound) rememberSound(item, version);
    rememberSummary(item, survey.summary);
    if (colouring) rememberSpread(item, colouring.field, colouring.feed, survey.spread);
    for (const { file } of listTree(item)) if (file) soundFiles.add(file);
  }
}

/** Deflates the files that an edit has written, so that they take a third of the memory and export at once. */
export function withNewFilesDeflated(after: Folder, before: Folder | undefined): Folder {
  if (after === before) return after;
  const files = after.files.map(({ name, item }) => ({
    name,
    item: item === (before && find(before.files, name)) ? item : quicklyDeflated(item),
  }));
  const folders = after.folders.map(({ name, item }) => ({
    name,
    item: withNewFilesDeflated(item, before && find(before.folders, name)),
  }));
  const isSame =
    files.every(({ item }, at) => item === after.files[at].item) &&
    folders.every(({ item }, at) => item === after.folders[at].item);
  return isSame ? after : folderOf(files, folders);
}
