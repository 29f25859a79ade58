import { hasHdf5Library, holdsHdf5 } from '../model/hdf5/library';
import { type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { baseName, type Folder, joinPath } from '../model/tree';
import { memoByObject } from '../util/cache';
import { COUNTS } from './counts';
import { FILE_NAMES } from './file-names';
import { GAIN_TABLES } from './gain-tables';
import { ARRAY_GEOMETRY, DESIGN_GEOMETRY } from './geometry';
import { GROUND } from './ground';
import { HEADER_UNITS } from './header-units';
import { NESTING } from './nesting';
import { NOISE } from './noise';
import { PATTERNS } from './patterns';
import type { Check, Codes, FindingOf, Problem, Subject } from './problem';
import { ROWS } from './rows';
import { SITE } from './site';
import { TEXTS } from './text';

export const CHECKS: readonly Check[] = [
  SITE,
  GROUND,
  ARRAY_GEOMETRY,
  FILE_NAMES,
  TEXTS,
  HEADER_UNITS,
  COUNTS,
  ROWS,
  DESIGN_GEOMETRY,
  NESTING,
  GAIN_TABLES,
  NOISE,
  PATTERNS,
];

type Finding = FindingOf<Codes> & Pick<Problem, 'severity'>;

const run = (checks: readonly Check[], subject: Subject): Finding[] =>
  checks.flatMap(({ codes, find }) => find(subject).map((finding) => ({ ...finding, severity: codes[finding.code] })));

const OF_FOLDERS = CHECKS.filter(({ scope }) => scope === 'folder');

const remembered = memoByObject<Folder, readonly Finding[]>();

const contextOf = (folder: Folder, place: Place, version: string): string =>
  `${place} ${version} ${hasHdf5Library() && holdsHdf5(folder)}`;

/** The findings in a folder and below it. An edit leaves most folders the same objects, and those are not checked again. */
export function checkFolder(folder: Folder, place: Place, version: string): readonly Finding[] {
  return remembered(folder, contextOf(folder, place, version), () => [
    ...run(OF_FOLDERS, { folder, place, version }),
    ...subFolders(folder).flatMap(({ name, item }) =>
      checkFolder(item, placeBelow(place), version).map((finding) => ({
        ...finding,
        path: joinPath(name, finding.path),
      })),
    ),
  ]);
}

const SEVERITIES = ['error', 'warning', 'note'];

export function checkModel(model: Folder, version: string): Problem[] {
  const problems = new Map<string, Problem>();
  const subject = { folder: model, place: 'root', version } as const;
  // Those of folders run together, where the first of them is listed.
  const findings = CHECKS.flatMap((check) =>
    check.scope === 'model'
      ? run([check], subject)
      : check === OF_FOLDERS[0]
        ? checkFolder(model, 'root', version)
        : [],
  );
  for (const finding of findings) {
    const { severity, code, path, line, row, message, repairs = [], fixable = false, group = baseName(path) } = finding;
    const key = `${code} ${group} ${repairs.map(({ id }) => id).join()}`;
    const known = problems.get(key);
    if (!known) problems.set(key, { severity, code, path, line, row, message, fixable, repairs, paths: [path] });
    else known.paths.push(path);
  }
  return Array.from(problems.values(), (problem) => ({ ...problem, paths: [...new Set(problem.paths)] })).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
}

/** Takes another worker's word that a station has no findings. */
export const rememberSound = (station: Folder, version: string): void =>
  void remembered(station, contextOf(station, 'station', version), () => []);
