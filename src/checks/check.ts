import { hasHdf5Library, holdsHdf5 } from '../model/hdf5/library';
import { FRAMES, type Place, placeBelow } from '../model/kinds';
import { pairingOf, subFolders } from '../model/level';
import { layoutSource, rowCount, type Source, sourcesIn, tableOfSource } from '../model/sources';
import { baseName, type Folder, joinPath } from '../model/tree';
import { memoByObject } from '../util/cache';
import { CODES } from './codes';
import { checkCounts } from './counts';
import { checkFileNames, overriderOf } from './file-names';
import { checkGainTable } from './gain-tables';
import { checkGround } from './ground';
import { checkNesting } from './nesting';
import { checkNoise } from './noise';
import { checkPatterns } from './patterns';
import type { Finding, Problem } from './problem';
import { checkRows } from './rows';
import { checkSite } from './site';
import { checkText } from './text';

function rowsPairedWithLayout(folder: Folder, place: Place, used: readonly Source[]): number | undefined {
  const { mode, entries } = pairingOf(folder, place);
  const other = used.find(({ role: { kind } }) => kind.perRow && !kind.broadcast && !FRAMES.includes(kind));
  return mode === 'each' ? entries.length : other && tableOfSource(other).rows;
}

const remembered = memoByObject<Folder, readonly Finding[]>();

const contextOf = (folder: Folder, place: Place, version: string): string =>
  `${place} ${version} ${hasHdf5Library() && holdsHdf5(folder)}`;

/** The findings in a folder and below it. An edit leaves most folders the same objects, and those are not checked again. */
export function checkFolder(folder: Folder, place: Place, version: string): readonly Finding[] {
  return remembered(folder, contextOf(folder, place, version), () => {
    const used = sourcesIn(folder, place).filter((source) => !overriderOf(folder, place, source));
    const rows = rowCount(folder, place);
    return [
      ...checkFileNames(folder, place, version),
      ...used.flatMap((source) =>
        checkText(
          source,
          rows,
          source.name === layoutSource(folder, place)?.name ? rowsPairedWithLayout(folder, place, used) : rows,
        ),
      ),
      ...checkCounts(folder, place, used, version),
      ...checkRows(folder, place),
      ...checkNesting(folder, place),
      ...checkGainTable(folder, place, version),
      ...subFolders(folder).flatMap(({ name, item }) =>
        checkFolder(item, placeBelow(place), version).map((finding) => ({
          ...finding,
          path: joinPath(name, finding.path),
        })),
      ),
    ];
  });
}

const SEVERITIES = ['error', 'warning', 'note'];

export function checkModel(model: Folder, version: string): Problem[] {
  const placement = checkSite(model);
  const problems = new Map<string, Problem>();
  for (const finding of [
    ...placement,
    ...checkGround(model, placement.length > 0),
    ...checkFolder(model, 'root', version),
    ...checkNoise(model),
    ...checkPatterns(model, version),
  ]) {
    const { code, path, line, row, message, repairs = [], fixable = false, group = baseName(path) } = finding;
    const key = `${code} ${group} ${repairs.map(({ id }) => id).join()}`;
    const known = problems.get(key);
    if (!known)
      problems.set(key, { severity: CODES[code], code, path, line, row, message, fixable, repairs, paths: [path] });
    else known.paths.push(path);
  }
  return Array.from(problems.values(), (problem) => ({ ...problem, paths: [...new Set(problem.paths)] })).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
}

/** Takes another worker's word that a station has no findings. */
export const rememberSound = (station: Folder, version: string): void =>
  void remembered(station, contextOf(station, 'station', version), () => []);
