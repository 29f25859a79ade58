import type { ModelFile } from '../model/file';
import { fileNameOf, KINDS, type Kind, type Place } from '../model/kinds';
import { subFolders } from '../model/level';
import { frequenciesOf } from '../model/noise';
import { columnOf } from '../model/rows';
import { sourceOf, tableIn, tableOfSource } from '../model/sources';
import { TableText, writeTable } from '../model/text/table-text';
import { withFile, type Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import { withSubFolders } from './designs';
import { setListRows } from './list-rows';
import { removeKind } from './values';

/** The noise frequencies, with every rms.txt kept in step. */

function clearFrequencies(model: Folder): number[] {
  const frequencies = frequenciesOf(model);
  const unclear = frequencies.findIndex(Number.isNaN);
  if (unclear >= 0) refuse(`The noise frequency in row ${unclear} is unclear. Type it in, or delete its row, first.`);
  return frequencies;
}

export const toHertz = (megahertz: number): number => Number((megahertz * 1e6).toPrecision(15));
export const toMegahertz = (hertz: number): number => Number((hertz / 1e6).toPrecision(15));

/** Linear between the neighbouring frequencies, and level beyond the ends. */
export function interpolate(frequencies: readonly number[], values: ArrayLike<number>, at: number): number {
  const rising = range(frequencies.length).sort((a, b) => frequencies[a] - frequencies[b]);
  const below = rising.findLast((row) => frequencies[row] <= at);
  const above = rising.find((row) => frequencies[row] > at);
  if (below === undefined || above === undefined) return values[below ?? above ?? 0] ?? 0;
  const share = (at - frequencies[below]) / (frequencies[above] - frequencies[below]);
  return Number((values[below] + share * (values[above] - values[below])).toPrecision(6));
}

function mapNoiseFolders(model: Folder, edit: (folder: Folder, place: Place) => Folder): Folder {
  const before = subFolders(model);
  const after = before.map(({ name, item }) => ({ name, item: edit(item, 'station') }));
  return edit(after.some(({ item }, at) => item !== before[at].item) ? withSubFolders(model, after) : model, 'root');
}

/** Frequencies that were there keep their lines and values; new ones get interpolated values. An empty list removes the noise files. */
export function setFrequencies(model: Folder, frequencies: readonly number[]): Folder {
  if (frequencies.length === 0)
    return mapNoiseFolders(removeKind(model, 'root', KINDS.noiseFrequencies), (folder, place) =>
      removeKind(folder, place, KINDS.rms),
    );
  const old = clearFrequencies(model);
  return arrangeFrequencies(
    model,
    frequencies,
    frequencies.map((frequency) => old.indexOf(frequency)),
  );
}

/** By row, since a frequency may be unclear or listed twice. */
export function deleteFrequencies(model: Folder, rows: readonly number[]): Folder {
  const old = frequenciesOf(model);
  if (rows.some((row) => row >= old.length))
    refuse(`There is no such row: the model has ${counted(old.length, 'noise frequency', 'noise frequencies')}.`);
  const kept = range(old.length).filter((row) => !rows.includes(row));
  return kept.length === 0
    ? setFrequencies(model, [])
    : arrangeFrequencies(
        model,
        kept.map((row) => old[row]),
        kept,
      );
}

/** `oldRows` gives the row that each frequency had, or -1. */
function arrangeFrequencies(model: Folder, frequencies: readonly number[], oldRows: readonly number[]): Folder {
  const old = frequenciesOf(model);
  const arranged = (file: ModelFile, kind: Kind, valueAt: (frequency: number) => number): ModelFile =>
    new TableText(file, kind)
      .arrange(frequencies.map((frequency, at) => (oldRows[at] < 0 ? [valueAt(frequency)] : oldRows[at])))
      .toFile();

  const stepped = mapNoiseFolders(model, (folder, place) => {
    const source = sourceOf(folder, place, KINDS.rms);
    // Values that had no frequencies are given these, if they are as many.
    if (!source || (old.length === 0 && tableOfSource(source).rows === frequencies.length)) return folder;
    const values = columnOf(tableOfSource(source), 0);
    if (values.length !== old.length)
      refuse(
        `An rms.txt has ${values.length} values for ${old.length || frequencies.length} frequencies, so it cannot be kept in step. Repair that in the Problems panel first.`,
      );
    return withFile(
      folder,
      source.name,
      arranged(source.file, KINDS.rms, (frequency) => interpolate(old, values, frequency)),
    );
  });
  const list = sourceOf(model, 'root', KINDS.noiseFrequencies);
  const file = list
    ? arranged(list.file, KINDS.noiseFrequencies, (frequency) => frequency)
    : writeTable(
        KINDS.noiseFrequencies,
        frequencies.map((frequency) => [frequency]),
      );
  return withFile(stepped, list?.name ?? fileNameOf(KINDS.noiseFrequencies), file);
}

export function addFrequency(model: Folder, frequency: number): Folder {
  const old = clearFrequencies(model);
  if (old.includes(frequency)) refuse('That frequency is already listed.');
  return setFrequencies(model, old.toSpliced(old.findLastIndex((other) => other < frequency) + 1, 0, frequency));
}

/** Corrects frequencies, leaving each with the RMS that it had. */
export function changeFrequencies(model: Folder, changes: ReadonlyMap<number, number>): Folder {
  const listed = frequenciesOf(model).map((frequency, row) => changes.get(row) ?? frequency);
  if ([...changes.values()].some((frequency) => listed.indexOf(frequency) !== listed.lastIndexOf(frequency)))
    refuse('That frequency is already listed.');
  return setListRows(
    model,
    'root',
    KINDS.noiseFrequencies,
    new Map([...changes].map(([row, value]) => [row, [value]])),
  );
}

/** A station without its own file starts from the values that it inherited. */
export function setRms(model: Folder, folder: Folder, place: Place, values: ReadonlyMap<number, number>): Folder {
  const inherited = columnOf(tableIn(model, 'root', KINDS.rms), 0, frequenciesOf(model).length);
  if (
    !sourceOf(folder, place, KINDS.rms) &&
    tableIn(model, 'root', KINDS.rms).rows !== inherited.length &&
    sourceOf(model, 'root', KINDS.rms)
  )
    refuse("The array's rms.txt does not match the frequencies. Repair that in the Problems panel first.");
  return setListRows(
    folder,
    place,
    KINDS.rms,
    new Map([...values].map(([row, value]) => [row, [value]])),
    Array.from(inherited, (value) => [value]),
  );
}

/** The radiometer equation for one polarisation of a baseline between two such stations. */
export const rmsFromSefd = (sefd: number, bandwidth: number, seconds: number, efficiency: number): number =>
  Number((sefd / (efficiency * Math.sqrt(2 * bandwidth * seconds))).toPrecision(6));
