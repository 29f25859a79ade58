import type { ResolvedDesign, ResolvedFeed, ResolvedModel } from '../api-types';
import { range } from '../util/numbers';
import { add, vectorAt } from './earth/geodesy';
import { ALL_KINDS, type Feed, KINDS, type Place } from './kinds';
import { DISH, folderIndex, nameOfRow, rootLevel, subFolders } from './level';
import { cell, columnOf, rowOf } from './rows';
import { originOf, rowCount, sourceOf, tableIn } from './sources';
import type { Folder } from './tree';

/** The model with every default and inheritance applied. Its shape is the JSON of `oskar-model show`. */

function resolvePositions(
  folder: Folder,
  place: Place,
  feed: Feed,
  rows: number,
): Pick<ResolvedFeed, 'measured' | 'true'> {
  const layout = tableIn(folder, place, KINDS.layout, feed);
  const values = range(rows).map((row) => rowOf(layout, row));
  return {
    measured: values.map((row) => row.slice(0, 3)),
    true: values.map((row) => [...add(vectorAt(row), vectorAt(row, 3))]),
  };
}

/** The values of every per-row kind that has feeds, or of those that have none. A single column is a plain list. */
function resolveColumns(folder: Folder, place: Place, rows: number, feed?: Feed): object {
  const kinds = ALL_KINDS.filter(
    (kind) => kind.perRow && kind !== KINDS.layout && kind.places.includes(place) && !kind.feeds === !feed,
  );
  return Object.fromEntries(
    kinds.map((kind) => {
      const table = tableIn(folder, place, kind, feed);
      const [{ letters }, second] = kind.columns;
      const valueAt = (row: number): unknown =>
        second ? rowOf(table, row) : letters ? letters[cell(table, row, 0) || 0] : cell(table, row, 0);
      return [kind.jsonKey ?? kind.id, range(rows).map(valueAt)];
    }),
  );
}

const resolveFeed = (folder: Folder, place: Place, feed: Feed, rows: number): ResolvedFeed =>
  ({ ...resolvePositions(folder, place, feed, rows), ...resolveColumns(folder, place, rows, feed) }) as ResolvedFeed;

function resolveDesign(model: Folder, folder: Folder, place: Place): ResolvedDesign {
  const rows = rowCount(folder, place);
  const beams = tableIn(folder, place, KINDS.permittedBeams);
  const rms = sourceOf(folder, place, KINDS.rms)
    ? tableIn(folder, place, KINDS.rms)
    : tableIn(model, 'root', KINDS.rms);
  const isStation = place === 'station';
  return {
    x: resolveFeed(folder, place, 'x', rows),
    y: resolveFeed(folder, place, 'y', rows),
    ...(resolveColumns(folder, place, rows) as Pick<ResolvedDesign, 'elementTypes' | 'mountTypes'>),
    permittedBeams: range(beams.rows).map((row) => rowOf(beams, row)),
    noiseFrequencies: isStation ? [...columnOf(tableIn(model, 'root', KINDS.noiseFrequencies), 0)] : [],
    rms: isStation ? [...columnOf(rms, 0)] : [],
    children: subFolders(folder).map(({ item }) => resolveDesign(model, item, 'tile')),
  };
}

export function resolveModel(model: Folder): ResolvedModel {
  const root = rootLevel(model);
  const { pairing, rows } = root;
  const positions = resolvePositions(model, 'root', 'x', rows);
  const cables = [tableIn(model, 'root', KINDS.stationCable, 'x'), tableIn(model, 'root', KINDS.stationCable, 'y')];
  const folders = pairing.mode === 'none' ? [DISH] : pairing.entries.map(({ item }) => item);
  return {
    position: [...originOf(model)],
    stations: range(rows).map((row) => ({
      name: nameOfRow(root, row) ?? null,
      measured: positions.measured[row],
      true: positions.true[row],
      cableLengthError: cables.map((table) => cell(table, row, 0)),
      design: pairing.mode === 'none' ? 0 : folderIndex(pairing, row),
    })),
    designs: folders.map((folder) => resolveDesign(model, folder, 'station')),
  };
}
