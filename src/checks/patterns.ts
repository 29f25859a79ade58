import { looksLikeSamples } from '../formats/pattern-samples';
import { bytesOf } from '../model/file';
import { KINDS, type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { roleOf } from '../model/names';
import { fitOf, inheritPatterns, parsePatternName, type PatternFile } from '../model/patterns/pattern-files';
import { columnOf, lineOf } from '../model/rows';
import { sourceOf, tableOfSource } from '../model/sources';
import { fileAt, type Folder, joinPath, parentPath, withFileAt } from '../model/tree';
import { ignoresFits, isBefore } from '../model/versions';
import { memoByObject } from '../util/cache';
import { messageOf } from '../util/errors';
import { listed } from '../util/words';
import type { Finding } from './problem';
import { REMOVE_FILE, type RepairAction } from './repair';

const copyToOtherFeed: RepairAction = (model, path) =>
  withFileAt(
    model,
    path.replace(/_([xy])(_\d+_\d+\.bin)$/, (_, feed, rest) => `_${feed === 'x' ? 'y' : 'x'}${rest}`),
    fileAt(model, path),
  );

const WAVE_PARTS = ['te_re', 'te_im', 'tm_re', 'tm_im'];

function checkFile({ path, file, format, feed }: PatternFile, version: string): Finding[] {
  const ignored = (message: string): Finding[] => [{ code: 'ignored-by-version', path, group: format, message }];
  if (format === 'wave' && isBefore(version, '2.7.5'))
    return ignored(`OSKAR ${version} ignores spherical-wave files and would use a dipole. They are read from 2.7.5.`);
  if (format !== 'fit') return [];
  try {
    if (fitOf(file).isScalar !== (feed === 'scalar'))
      throw new Error(`It holds a ${feed === 'scalar' ? 'Ludwig-3' : 'scalar'} pattern, which its name does not say.`);
  } catch (error) {
    return [
      {
        code: 'damaged-pattern',
        path,
        repairs: [REMOVE_FILE],
        message: `${messageOf(error)} OSKAR 2.10 and earlier would refuse the model. Fit the pattern again, or remove the file.`,
      },
    ];
  }
  return ignoresFits(version)
    ? ignored(
        `OSKAR ${version} ignores fitted patterns and would use a dipole. Run 2.10 or earlier, and choose that version here; or supply spherical waves.`,
      )
    : [];
}

/** Sets are judged where the elements are, since their files can come from different folders. */
function checkSets(files: readonly PatternFile[]): Finding[] {
  return files.flatMap((file): Finding[] => {
    const peers = files.filter(
      ({ format, type, megahertz }) => format === file.format && type === file.type && megahertz === file.megahertz,
    );
    const missing = file.part
      ? WAVE_PARTS.filter((part) => !peers.some((peer) => peer.feed === file.feed && peer.part === part))
      : [];
    if (missing.length > 0) {
      return [
        {
          code: 'incomplete-spherical-wave',
          path: file.path,
          group: missing.join(),
          message: `The set for ${file.megahertz} MHz lacks its ${listed(missing)} ${missing.length > 1 ? 'files' : 'file'}. OSKAR needs all four to evaluate a pattern. Add what is missing.`,
        },
      ];
    }
    const other = file.feed === 'x' ? 'y' : file.feed === 'y' ? 'x' : undefined;
    if (!other || peers.some(({ feed }) => feed === other || feed === 'xy')) return [];
    return [
      {
        code: 'pattern-for-one-feed',
        path: file.path,
        group: `${file.format} ${other}`,
        repairs:
          file.format === 'fit'
            ? [
                {
                  id: 'copy-to-other-feed',
                  run: copyToOtherFeed,
                  label: `Use it for the ${other.toUpperCase()} feed too`,
                },
              ]
            : [],
        message: `Type ${file.type} has this ${file.feed.toUpperCase()} pattern at ${file.megahertz} MHz, and none for ${other.toUpperCase()}. OSKAR would give that feed a dipole or another frequency's pattern. Add the missing one.`,
      },
    ];
  });
}

function checkTypes(folder: Folder, place: Place, path: string, files: readonly PatternFile[]): Finding[] {
  const source = sourceOf(folder, place, KINDS.elementType);
  const covered = new Set(files.map(({ type }) => type));
  const types = source ? columnOf(tableOfSource(source), 0) : Float64Array.of(0);
  const row =
    covered.size === 0 || covered.has(undefined)
      ? -1
      : types.findIndex((type) => Number.isInteger(type) && !covered.has(type));
  if (row < 0) return [];
  return [
    {
      code: 'type-without-pattern',
      path: source ? joinPath(path, source.name) : path,
      line: source && lineOf(tableOfSource(source), row),
      row: source && row,
      group: String(types[row]),
      message: `Element type ${types[row]} has no pattern here, though ${covered.size > 1 ? 'types' : 'type'} ${listed([...covered].map(String))} ${covered.size > 1 ? 'have' : 'has'}. OSKAR would use a dipole for it. Add a pattern or correct the type.`,
    },
  ];
}

interface Contents {
  hasPatterns: boolean;
  /** Paths from this folder. */
  samples: string[];
}

const contents = memoByObject<Folder, Contents>();

function contentsOf(folder: Folder): Contents {
  return contents(folder, null, () => {
    const below = subFolders(folder).map(({ name, item }) => ({ name, ...contentsOf(item) }));
    const hasPatterns =
      folder.files.some(({ name }) => parsePatternName(name)) || below.some((child) => child.hasPatterns);
    const own = folder.files.filter(
      ({ name, item }) =>
        /\.(txt|cst|dat|csv)$/i.test(name) &&
        !roleOf(name, 'station') &&
        !roleOf(name, 'root') &&
        !parsePatternName(name) &&
        looksLikeSamples(bytesOf(item)),
    );
    return {
      hasPatterns,
      samples: [
        ...(hasPatterns ? [] : own.map(({ name }) => name)),
        ...below.flatMap(({ name, samples }) => samples.map((path) => joinPath(name, path))),
      ],
    };
  });
}

export function checkPatterns(model: Folder, version: string): Finding[] {
  const findings: Finding[] = [];
  const judged = new Set<readonly PatternFile[]>();
  const served = new Set<string>();
  function visit(folder: Folder, place: Place, path: string, above: readonly PatternFile[]): void {
    if (above.length === 0 && !contentsOf(folder).hasPatterns) return;
    const files = inheritPatterns(above, folder, path);
    if (files.length > 0) served.add(path);
    if (files !== above)
      findings.push(...files.filter((file) => !above.includes(file)).flatMap((file) => checkFile(file, version)));
    for (const { name, item } of subFolders(folder)) visit(item, placeBelow(place), joinPath(path, name), files);
    if (subFolders(folder).length > 0) return;
    findings.push(...checkTypes(folder, place, path, files), ...(judged.has(files) ? [] : checkSets(files)));
    judged.add(files);
  }
  visit(model, 'root', '', []);
  const unfitted = contentsOf(model)
    .samples.filter((path) => !served.has(parentPath(path)))
    .map((path): Finding => ({
      code: 'unfitted-samples',
      path,
      message:
        "These are a pattern's samples, and no fit applies here. OSKAR reads only fits and would use a dipole. Fit them in the Patterns panel.",
    }));
  return [...findings, ...unfitted];
}

export const unfittedSamples = (model: Folder): readonly string[] => contentsOf(model).samples;
