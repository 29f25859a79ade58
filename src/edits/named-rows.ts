import { type CellRow, readCells } from '../formats/cells';
import { quotedNames, stationName, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { parseTyped, range } from '../util/numbers';
import { clipped, counted } from '../util/words';

/** Pairs the rows of a table with stations, by name. */

export interface NamedRows {
  byStation: Map<number, CellRow>;
  unmatched: string[];
  /** Names that a station got twice, or that several stations answer to. */
  repeated: string[];
}

export function pairByName(model: Folder, rows: readonly CellRow[], column: number): NamedRows {
  const paired: NamedRows = { byStation: new Map(), unmatched: [], repeated: [] };
  for (const row of rows) {
    const name = row.cells[column] ?? '';
    const stations = stationsNamed(model, name);
    if (stations.length === 0) paired.unmatched.push(name);
    else if ((stations.length > 1 && !name.includes('*')) || stations.some((station) => paired.byStation.has(station)))
      paired.repeated.push(name);
    else for (const station of stations) paired.byStation.set(station, row);
  }
  return paired;
}

export function requirePaired({ byStation, unmatched, repeated }: NamedRows, hint = ''): Map<number, CellRow> {
  if (unmatched.length > 0) refuse(`No station is named ${quotedNames(unmatched)}.${hint}`);
  if (repeated.length > 0)
    refuse(
      `${quotedNames(repeated)} would give a station two rows, or one row to several stations. List each once, by its whole name.`,
    );
  return byStation;
}

function angleIn(line: number, text = ''): number {
  const angle = parseTyped(text.replace(/°$/, ''));
  return Number.isNaN(angle) ? refuse(`Line ${line}: "${clipped(text)}" is not an angle.`) : angle;
}

const ANGLE_HEADING = /^(angle|rotation|turn|deg)/i;

/** From names and angles, or from bare angles in the order of `stations`. */
export function anglesByStation(
  model: Folder,
  stations: readonly number[],
  text: string,
  note: (message: string) => void,
): Map<number, number> {
  const all = readCells(text);
  if (all.length === 0) refuse('The list is empty.');
  const isName = (cell: string): boolean => stationsNamed(model, cell).length > 0;
  const hasHeader = all.length > 1 && all[0].cells.every((cell) => !/^[-+.\d]/.test(cell) && !isName(cell));
  const rows = hasHeader ? all.slice(1) : all;
  const [{ cells: first }] = rows;
  const isOneLine =
    all.length === 1 && !isName(first[0]) && !Number.isNaN(parseTyped(first[0])) && !/^\s*[+-]?\d+,\d+\s*$/.test(text);
  if (isOneLine || rows.every(({ cells }) => cells.length === 1)) {
    const angles = rows.flatMap(({ line, cells }) => cells.map((cell) => angleIn(line, cell)));
    if (angles.length !== stations.length)
      refuse(`The list has ${counted(angles.length, 'angle')} for ${counted(stations.length, 'station')}.`);
    if (stations.some((station, at) => at > 0 && station < stations[at - 1]))
      note(
        `The angles go to the stations in the order that they were chosen: ${quotedNames(stations.map((row) => stationName(model, row)))}.`,
      );
    return new Map(stations.map((station, at) => [station, angles[at]]));
  }
  const header = hasHeader ? all[0].cells : ['name', 'angle'];
  const uneven = rows.find(({ cells }) => cells.length !== header.length);
  if (uneven)
    refuse(
      `Line ${uneven.line} has ${counted(uneven.cells.length, 'cell')}, and ${hasHeader ? `the header ${header.length}` : 'should have a name and an angle'}.`,
    );
  const headed = range(header.length).filter((column) => ANGLE_HEADING.test(header[column]));
  if (headed.length > 1 || (headed.length === 0 && header.length > 2)) refuse('Head exactly one column "angle".');
  const angleColumn = headed[0] ?? 1;
  if (/\brad/i.test(header[angleColumn].replaceAll('_', ' '))) refuse('The angles must be in degrees.');
  const others = range(header.length).filter((column) => column !== angleColumn);
  const nameColumn = others.find((column) => rows.some(({ cells }) => isName(cells[column]))) ?? others[0];
  const hint = /^[+-]?\d+$/.test(first[nameColumn]) ? ' The first column holds names; write decimals with a dot.' : '';
  const wanted = new Set(stations);
  const named = [...requirePaired(pairByName(model, rows, nameColumn), hint)];
  const unchosen = named.filter(([station]) => !wanted.has(station)).map(([station]) => stationName(model, station));
  if (unchosen.length > 0) note(`The list also names ${quotedNames(unchosen)}, which the step is not applied to.`);
  const paired = named.filter(([station]) => wanted.has(station));
  return new Map(paired.map(([station, { line, cells }]) => [station, angleIn(line, cells[angleColumn])]));
}
