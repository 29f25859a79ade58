import { memoByObject } from '../util/cache';
import { DEGREE, extentOf, meanOf, wrapDegrees } from '../util/numbers';
import { fieldAt, fieldValues, type Field } from '../model/fields';
import { placeBelow, type Feed, type Kind, type Place } from '../model/kinds';
import { childFolder, hasTiles, subFolders, type Level } from '../model/level';
import { rowCount, sourceOf, tableIn } from '../model/sources';
import type { Folder } from '../model/tree';

/** The range and mean of a field over a design, for the colour legend and for stations too small to open. */

export interface Spread {
  min: number;
  max: number;
  mean: number;
  /** No file here or below gives the field. */
  isDefault: boolean;
}

function circularMean(angles: Float64Array): number {
  const [low, high] = extentOf(angles);
  if (low === high) return wrapDegrees(low);
  return (
    Math.atan2(meanOf(angles.map((a) => Math.sin(a * DEGREE))), meanOf(angles.map((a) => Math.cos(a * DEGREE)))) /
    DEGREE
  );
}

function finiteOnes(values: Float64Array): Float64Array {
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) return values.filter(Number.isFinite);
  return values;
}

const spreads = memoByObject<Folder, Spread | undefined>();

/** The mean is that of the highest level that has the field's file. */
export function spreadOf(folder: Folder, place: Place, id: string, feed: Feed): Spread | undefined {
  return spreads(folder, `${place} ${id} ${feed}`, () => {
    const known = fieldAt(place, id);
    const field = known?.kind.ofElements && subFolders(folder).length > 0 ? undefined : known;
    const hasFile = !!field && !!sourceOf(folder, place, field.kind, feed);
    // Elements without a file of their own are drawn in their tile's colour, so their defaults do not count.
    const below = subFolders(folder)
      .flatMap(({ item }) => spreadOf(item, placeBelow(place), id, feed) ?? [])
      .filter(({ isDefault }) => !(hasFile && isDefault));
    const own =
      field && (hasFile || below.length === 0)
        ? finiteOnes(fieldValues(folder, place, field, hasFile ? rowCount(folder, place) : 1, feed))
        : new Float64Array(0);
    const averaged = own.length > 0 ? own : Float64Array.from(below, ({ mean }) => mean);
    if (averaged.length === 0) return undefined;
    const [min, max] = extentOf([
      ...(own.length > 0 ? extentOf(own) : []),
      ...below.flatMap((spread) => [spread.min, spread.max]),
    ]);
    return {
      min,
      max,
      isDefault: !hasFile && below.every(({ isDefault }) => isDefault),
      mean: field?.cyclic ? circularMean(averaged) : meanOf(averaged),
    };
  });
}

/** A row's least and greatest value. They differ only for a tile, in a field that belongs to its elements. */
export function extentReader(level: Level, field: Field, feed: Feed): (row: number) => [number, number] {
  if (field.kind.ofElements && hasTiles(level))
    return (row) => {
      const tile = childFolder(level.pairing, level.place, row);
      const spread = tile && spreadOf(tile, 'tile', field.id, feed);
      return spread ? [spread.min, spread.max] : [NaN, NaN];
    };
  const table = tableIn(level.folder, level.place, field.kind, feed);
  return (row) => {
    const value = field.read(table, row);
    return [value, value];
  };
}

/** Whether different files give the two feeds a kind of value. */
export function feedsDiffer(folder: Folder, place: Place, kind: Kind): boolean {
  if (kind.ofElements && subFolders(folder).length > 0)
    return subFolders(folder).some(({ item }) => feedsDiffer(item, 'tile', kind));
  return sourceOf(folder, place, kind, 'x')?.name !== sourceOf(folder, place, kind, 'y')?.name;
}

export const rememberSpread = (station: Folder, id: string, feed: Feed, spread: Spread | undefined): void =>
  void spreads(station, `station ${id} ${feed}`, () => spread);
