import { convertToWaves } from '../edits/fit-samples';
import { startsLikeSamples } from '../formats/samples/read-samples';
import { bytesOf } from '../model/file';
import { KINDS, type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { roleOf } from '../model/names';
import { fitOf, inheritPatterns, parsePatternName, type PatternFile } from '../model/patterns/pattern-files';
import { isText, waveSetsIn } from '../model/patterns/wave-sets';
import { sourceOf } from '../model/sources';
import { fileAt, type Folder, joinPath, parentPath, withFileAt } from '../model/tree';
import { ignoresFits, isBefore } from '../model/versions';
import { memoByObject } from '../util/cache';
import { messageOf } from '../util/errors';
import { checkTypes, TYPE_CODES } from './element-types';
import type { Check, FindingOf, Subject } from './problem';
import { REMOVE_FILE, type Repair, type RepairAction } from './repair';
import { checkWaveSets, WAVE_SET_CODES } from './wave-sets';
import { checkEmbedded, checkWaveFile, WAVE_CODES } from './waves';

const CODES = {
  ...TYPE_CODES,
  ...WAVE_CODES,
  ...WAVE_SET_CODES,
  'damaged-pattern': 'error',
  'ignored-by-version': 'warning',
  'pattern-for-one-feed': 'warning',
  'unfitted-samples': 'warning',
} as const;
type Finding = FindingOf<typeof CODES>;

const copyToOtherFeed: RepairAction = (model, path) =>
  withFileAt(
    model,
    path.replace(/_([xy])(_\d+_\d+\.bin)$/, (_, feed, rest) => `_${feed === 'x' ? 'y' : 'x'}${rest}`),
    fileAt(model, path),
  );

const TO_WAVES: Repair = { id: 'convert-to-waves', label: 'Convert the fits to spherical waves', run: convertToWaves };

function checkFit({ path, file, feed }: PatternFile, version: string): Finding[] {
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
  if (!ignoresFits(version)) return [];
  const advice =
    feed === 'scalar'
      ? 'A scalar fit has no polarisation, so it cannot become spherical waves. Run'
      : 'Convert them to spherical waves, or run';
  return [
    {
      code: 'ignored-by-version',
      path,
      group: 'fit',
      repairs: feed === 'scalar' ? [] : [TO_WAVES],
      message: `OSKAR ${version} ignores fitted patterns and would use a dipole. ${advice} 2.10 or earlier, and choose that version here.`,
    },
  ];
}

const FILE_CHECKS = { fit: checkFit, wave: checkWaveFile, hdf5: checkEmbedded, harp: (): Finding[] => [] };

/** Splines are judged where the elements are, since the files can come from different folders. */
function checkFits(files: readonly PatternFile[]): Finding[] {
  const fits = files.filter(({ format, feed }) => format === 'fit' && feed !== 'scalar');
  return fits.flatMap(({ path, feed, type, megahertz }): Finding[] => {
    const other = feed === 'x' ? 'Y' : 'X';
    if (waveSetsIn(files).has(type!))
      return [
        {
          code: 'unused-pattern',
          path,
          group: 'fit',
          repairs: [REMOVE_FILE],
          message: `Type ${type} also has spherical waves, which the beams here use in place of this fit. Keep one of the two forms.`,
        },
      ];
    if (fits.some((fit) => fit.feed !== feed && fit.type === type && fit.megahertz === megahertz)) return [];
    return [
      {
        code: 'pattern-for-one-feed',
        path,
        group: `fit ${other}`,
        repairs: [{ id: 'copy-to-other-feed', run: copyToOtherFeed, label: `Use it for the ${other} feed too` }],
        message: `Type ${type} has this ${feed.toUpperCase()} pattern at ${megahertz} MHz, and none for ${other}. OSKAR would give that feed a dipole there. Add the missing one.`,
      },
    ];
  });
}

/** Leaves out what the version ignores, and HDF5 files that cannot be read. Both are reported on their own. */
const loadedBy = (files: readonly PatternFile[], version: string): PatternFile[] =>
  files.filter((file) =>
    file.format === 'fit'
      ? !ignoresFits(version)
      : file.format === 'hdf5'
        ? checkEmbedded(file, version).length === 0
        : isText(file) && !isBefore(version, '2.7.5'),
  );

interface Contents {
  hasPatterns: boolean;
  hasTypes: boolean;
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
        /\.(txt|cst|dat|csv|ffe|ffs)$/i.test(name) &&
        !roleOf(name, 'station') &&
        !roleOf(name, 'root') &&
        !parsePatternName(name) &&
        startsLikeSamples(bytesOf(item)),
    );
    return {
      hasPatterns,
      hasTypes: !!sourceOf(folder, 'station', KINDS.elementType) || below.some((child) => child.hasTypes),
      samples: [
        ...(hasPatterns ? [] : own.map(({ name }) => name)),
        ...below.flatMap(({ name, samples }) => samples.map((path) => joinPath(name, path))),
      ],
    };
  });
}

function checkPatterns({ folder: model, version }: Subject): Finding[] {
  const findings: Finding[] = [];
  const loaded = new Map<readonly PatternFile[], PatternFile[]>();
  const served = new Set<string>();
  function visit(folder: Folder, place: Place, path: string, above: readonly PatternFile[]): void {
    if (above.length === 0 && !contentsOf(folder).hasPatterns && !contentsOf(folder).hasTypes) return;
    const files = inheritPatterns(above, folder, path);
    if (files.length > 0) served.add(path);
    if (files !== above)
      findings.push(
        ...files.filter((file) => !above.includes(file)).flatMap((file) => FILE_CHECKS[file.format](file, version)),
      );
    for (const { name, item } of subFolders(folder)) visit(item, placeBelow(place), joinPath(path, name), files);
    if (subFolders(folder).length > 0) return;
    if (!loaded.has(files)) loaded.set(files, loadedBy(files, version));
    findings.push(...checkTypes(folder, place, path, files, loaded.get(files)!, version));
  }
  visit(model, 'root', '', []);
  const unfitted = contentsOf(model)
    .samples.filter((path) => !served.has(parentPath(path)))
    .map((path): Finding => ({
      code: 'unfitted-samples',
      path,
      message:
        "These are a pattern's samples, and no fit applies here. OSKAR reads only fitted patterns and would use a dipole. Fit them in the Patterns panel.",
    }));
  return [...findings, ...checkWaveSets([...loaded.values()]), ...[...loaded.values()].flatMap(checkFits), ...unfitted];
}

export const unfittedSamples = (model: Folder): readonly string[] => contentsOf(model).samples;

export const PATTERNS: Check<typeof CODES> = { scope: 'model', codes: CODES, find: checkPatterns };
