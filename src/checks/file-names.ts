/** Files that OSKAR would not see, or would see and not use. */
import { giveEachAFolder } from '../edits/designs';
import { renameFile } from '../edits/files';
import { isLink } from '../formats/zip/links';
import { isHdf5 } from '../model/hdf5/library';
import { FEEDS, FRAMES, type Place } from '../model/kinds';
import { rootLevel } from '../model/level';
import { roleAnywhere, roleOf, specialNames } from '../model/names';
import { layoutSource, type Source, sourceOf, sourcesIn } from '../model/sources';
import { baseName, find, type Folder, joinPath, parentPath, withFileAt } from '../model/tree';
import { isBefore } from '../model/versions';
import { listed } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import { folderOfFile, placeOfFile, REMOVE_FILE, type Repair, type RepairAction, sourceAt } from './repair';

const CODES = {
  'misnamed-file': 'error',
  'stray-harp-file': 'error',
  'overridden-file': 'warning',
  'ignored-by-version': 'warning',
  'misplaced-file': 'warning',
  'near-miss-name': 'warning',
  'outside-link': 'warning',
} as const;
type Finding = FindingOf<typeof CODES>;

const renameSpecial: RepairAction = (model, path) =>
  renameFile(
    model,
    path,
    roleOf(baseName(path), placeOfFile(path))?.properName ?? nearestSpecialName(baseName(path), placeOfFile(path))!,
  );

const removeOverrider: RepairAction = (model, path) =>
  withFileAt(
    model,
    joinPath(parentPath(path), overriderOf(folderOfFile(model, path), placeOfFile(path), sourceAt(model, path))!.name),
    undefined,
  );

const folderPerStation: RepairAction = (model) => giveEachAFolder(rootLevel(model));

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < b.length; j++)
      current.push(Math.min(current[j] + 1, previous[j + 1] + 1, previous[j] + (a[i] === b[j] ? 0 : 1)));
    previous = current;
  }
  return previous[b.length];
}

/** The special name that another was probably meant to be. */
export function nearestSpecialName(name: string, place: Place): string | undefined {
  const stem = /^([^.]+)(\.(txt|csv|tsv|dat|text|rtf|tex|asc|txt\.(csv|rtf)|csv\.txt))?$/
    .exec(name.toLowerCase())?.[1]
    .replace(/[- ]/g, '_');
  if (!stem || stem.length > 30) return undefined;
  const distances = specialNames(place).map((special) => ({
    special,
    distance: editDistance(stem, special.slice(0, -4)),
  }));
  const best = distances.reduce((a, b) => (b.distance < a.distance ? b : a));
  return best.distance <= (stem.length > 5 ? 2 : stem.length > 3 ? 1 : 0) ? best.special : undefined;
}

/** The file that is used instead of this one, if any. */
function overriderOf(folder: Folder, place: Place, source: Source): Source | undefined {
  const { kind } = source.role;
  const used =
    place === 'root' && FRAMES.includes(kind)
      ? [layoutSource(folder, place)]
      : FEEDS.map((feed) => sourceOf(folder, place, kind, feed));
  return used.some((other) => other?.name === source.name) ? undefined : used[source.role.feed === 'y' ? 1 : 0];
}

const PLACES: Record<Place, string> = { root: "the model's root", station: 'a station folder', tile: 'a tile folder' };

function checkSpecial(folder: Folder, place: Place, source: Source, version: string): Finding[] {
  const { name: path, role } = source;
  const overrider = overriderOf(folder, place, source);
  if (overrider) {
    return [
      {
        code: 'overridden-file',
        path,
        message: `OSKAR uses ${overrider.name} and ignores this file. Keep only the one you mean.`,
        repairs: [
          REMOVE_FILE,
          { id: 'remove-overrider', run: removeOverrider, label: `Remove ${overrider.name} instead` },
        ],
      },
    ];
  }
  if (path !== role.properName) {
    return [
      {
        code: 'misnamed-file',
        path,
        fixable: true,
        repairs: [{ id: 'rename-special', run: renameSpecial, label: `Rename to ${role.properName}` }],
        message: `OSKAR looks for exactly "${role.properName}", so it would not see this file. Rename it.`,
      },
    ];
  }
  const since = [role.kind.since, role.feed && role.kind.feedsSince].find((first) => first && isBefore(version, first));
  if (!since) return [];
  const isMap = role.kind.id === 'typeMap';
  return [
    {
      code: 'ignored-by-version',
      path,
      repairs: [
        isMap
          ? { id: 'folder-per-station', run: folderPerStation, label: 'Give each station its own folder' }
          : REMOVE_FILE,
      ],
      message: `OSKAR ${version} ignores this file${isMap ? ', and so pairs stations with folders wrongly or refuses the model' : ''}. It is read from version ${since}: use that, or do without the file.`,
    },
  ];
}

function checkHarp(folder: Folder, path: string, version: string): Finding[] {
  const isHarpData = isHdf5(find(folder.files, path)!);
  if (isBefore(version, '2.8.3'))
    return isHarpData
      ? [
          {
            code: 'ignored-by-version',
            path,
            message: `OSKAR ${version} ignores HARP data. It is read from version 2.8.3.`,
          },
        ]
      : [];
  if (isHarpData) return [];
  const rename: Repair = {
    id: 'lower-case-harp',
    label: 'Write "harp" in the name',
    run: (model, at) => renameFile(model, at, baseName(at).replaceAll('HARP', 'harp')),
  };
  return [
    {
      code: 'stray-harp-file',
      path,
      repairs: [rename, REMOVE_FILE],
      message:
        "OSKAR takes any file with HARP in its name for beam data, and this is not HDF5. It would fail to make the station's beam. Rename or remove the file.",
    },
  ];
}

function checkOther(folder: Folder, place: Place, path: string, version: string): Finding[] {
  if (path.includes('HARP')) return checkHarp(folder, path, version);
  if (
    path === 'virtual_antenna_angle.txt' &&
    (place === 'root' || isBefore(version, '2.9') || isBefore('2.10.1', version))
  )
    return [
      {
        code: 'ignored-by-version',
        path,
        repairs: [REMOVE_FILE],
        message: `Only OSKAR 2.9 to 2.10.1 read this file, in a station's folder, so here ${version} ignores it. Turn the feeds in feed_angle.txt, or remove it.`,
      },
    ];
  const elsewhere = roleAnywhere(path);
  if (elsewhere) {
    const homes = elsewhere.kind.places.filter((home) => home !== place).map((home) => PLACES[home]);
    return [
      {
        code: 'misplaced-file',
        path,
        repairs: [REMOVE_FILE],
        message: `OSKAR ignores this file in ${PLACES[place]}; it reads it only in ${listed(homes)}. Move it there or remove it.`,
      },
    ];
  }
  const meant = nearestSpecialName(path, place);
  if (!meant) return [];
  // Beside the real file, a similar name is a backup or a source.
  const { kind, feed } = roleOf(meant, place)!;
  const isServed = feed
    ? find(folder.files, meant)
    : FRAMES.includes(kind)
      ? layoutSource(folder, place)
      : sourceOf(folder, place, kind);
  if (isServed) return [];
  return [
    {
      code: 'near-miss-name',
      path,
      repairs: [{ id: 'rename-special', run: renameSpecial, label: `Rename to ${meant}` }],
      message: `The name is close to "${meant}", but OSKAR ignores this file. Rename it if it should be used.`,
    },
  ];
}

/** The files that OSKAR reads in a folder. */
export const usedSources = (folder: Folder, place: Place): Source[] =>
  sourcesIn(folder, place).filter((source) => !overriderOf(folder, place, source));

function checkFileNames({ folder, place, version }: Subject): Finding[] {
  return [
    ...sourcesIn(folder, place).flatMap((source) => checkSpecial(folder, place, source, version)),
    ...folder.files
      .filter(({ name }) => !roleOf(name, place))
      .flatMap(({ name }) => checkOther(folder, place, name, version)),
    ...folder.files
      .filter(({ item }) => isLink(item))
      .map(({ name }): Finding => ({
        code: 'outside-link',
        path: name,
        repairs: [REMOVE_FILE],
        message:
          'This is a link to something that is not in the model, so it cannot be checked, and OSKAR may not find it. Replace it with a copy.',
      })),
  ];
}

export const FILE_NAMES: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkFileNames };
