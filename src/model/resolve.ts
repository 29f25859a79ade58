/** The model with every default and inheritance applied. Its shape is the JSON of `oskar-model show`. */
import type { ResolvedDesign, ResolvedFeed, ResolvedModel } from '../api-types';
import { range } from '../util/numbers';
import { add, vectorAt } from './earth/geodesy';
import { type Feed, type Kind, KINDS, type Place } from './kinds';
import { DISH, folderIndex, rootLevel, subFolders } from './level';
import { cell, columnOf, rowOf } from './rows';
import { originOf, rowCount, sourceOf, tableIn } from './sources';
import type { Folder } from './tree';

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

function resolveFeed(folder: Folder, place: Place, feed: Feed, rows: number): ResolvedFeed {
  const rowsOf = (kind: Kind): number[][] => {
    const table = tableIn(folder, place, kind, feed);
    return range(rows).map((row) => rowOf(table, row));
  };
  return {
    ...resolvePositions(folder, place, feed, rows),
    gainPhase: rowsOf(KINDS.gain),
    apodisation: rowsOf(KINDS.apodisation),
    feedAngle: rowsOf(KINDS.feedAngle),
    cableLengthError: rowsOf(KINDS.cable).flat(),
  };
}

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
    elementTypes: [...columnOf(tableIn(folder, place, KINDS.elementType), 0, rows)],
    mountTypes: Array.from(columnOf(tableIn(folder, place, KINDS.mount), 0, rows), (mount) =>
      mount === 1 ? 'A' : 'F',
    ),
    permittedBeams: range(beams.rows).map((row) => rowOf(beams, row)),
    noiseFrequencies: isStation ? [...columnOf(tableIn(model, 'root', KINDS.noiseFrequencies), 0)] : [],
    rms: isStation ? [...columnOf(rms, 0)] : [],
    children: subFolders(folder).map(({ item }) => resolveDesign(model, item, 'tile')),
  };
}

export function resolveModel(model: Folder): ResolvedModel {
  const { pairing, rows } = rootLevel(model);
  const positions = resolvePositions(model, 'root', 'x', rows);
  const cables = [tableIn(model, 'root', KINDS.stationCable, 'x'), tableIn(model, 'root', KINDS.stationCable, 'y')];
  const folders = pairing.mode === 'none' ? [DISH] : pairing.entries.map(({ item }) => item);
  return {
    position: [...originOf(model)],
    stations: range(rows).map((row) => ({
      measured: positions.measured[row],
      true: positions.true[row],
      cableLengthError: cables.map((table) => cell(table, row, 0)),
      design: pairing.mode === 'none' ? 0 : folderIndex(pairing, row),
    })),
    designs: folders.map((folder) => resolveDesign(model, folder, 'station')),
  };
}
