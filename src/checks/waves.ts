import { renameFile } from '../edits/files';
import { withEqualOrders } from '../edits/wave-orders';
import type { ModelFile } from '../model/file';
import { embeddedIndex } from '../model/hdf5/embedded';
import { hasHdf5Library } from '../model/hdf5/library';
import { FEEDS } from '../model/kinds';
import { WAVE_PARTS, type PatternFile } from '../model/patterns/pattern-files';
import { coefficientKind, coefficientsOf } from '../model/patterns/wave-file';
import type { WaveSet } from '../model/patterns/wave-sets';
import { lineOf } from '../model/rows';
import { TableText } from '../model/text/table-text';
import { baseName, fileAt, parentPath, splitPath, updateFolder, withFileAt } from '../model/tree';
import { isBefore } from '../model/versions';
import { memoByObject } from '../util/cache';
import { messageOf } from '../util/errors';
import { listed } from '../util/words';
import { notRead } from './gain-tables';
import type { FindingOf } from './problem';
import { REMOVE_FILE, type Repair } from './repair';
import { checkText, TEXT_CODES } from './text';

/** Faults in spherical-wave files and in the sets that they make. */

export const WAVE_CODES = {
  ...TEXT_CODES,
  'wave-name': 'error',
  'short-row': 'error',
  'wave-orders': 'error',
  'damaged-pattern': 'error',
  'ignored-by-version': 'warning',
  'pattern-for-one-feed': 'warning',
  'incomplete-spherical-wave': 'warning',
  'hdf5-not-read': 'note',
} as const;
type Finding = FindingOf<typeof WAVE_CODES>;

const REWRITE: Repair = {
  id: 'rewrite',
  label: 'Rewrite as plain numbers',
  run(model, path) {
    const file = fileAt(model, path)!;
    return withFileAt(model, path, new TableText(file, coefficientKind(file)).touch().toFile());
  },
};

const KEEP_AS_NOTE: Repair = {
  id: 'rename-note',
  label: 'Put "note_" before its name',
  run: (model, path) => renameFile(model, path, `note_${baseName(path)}`),
};

const remembered = memoByObject<ModelFile, Finding[]>();

export function checkWaveFile({ path, name, file, part, convention }: PatternFile, version: string): Finding[] {
  if (isBefore(version, '2.7.5'))
    return [
      {
        code: 'ignored-by-version',
        path,
        group: 'wave',
        message: `OSKAR ${version} ignores spherical-wave files and would use a dipole. They are read from 2.7.5.`,
      },
    ];
  if (!part)
    return [
      {
        code: 'wave-name',
        path,
        repairs: [KEEP_AS_NOTE, REMOVE_FILE],
        message:
          'By its name OSKAR takes this for coefficients, but the name lacks _te or _tm, or _re or _im. It would refuse the model. Rename or remove the file.',
      },
    ];
  if (convention !== 'plain' && isBefore(version, '2.9'))
    return [
      {
        code: 'ignored-by-version',
        path,
        group: convention,
        message: `OSKAR ${version} does not know ${convention}'s convention, and would read these as plain coefficients. Use 2.9 or later.`,
      },
    ];
  return remembered(file, path, () => {
    const { table, rows, shortRow } = coefficientsOf(file);
    const text = checkText({ name: path, file, role: { kind: table.kind, properName: name, rank: 0 } }, 0)
      // OSKAR skips a short line above the coefficients, such as one that gives the order, and no harm is done.
      .filter(({ code, line = 0 }) => code !== 'short-row' || line > lineOf(table, rows[0]))
      .map((finding): Finding => ({ ...finding, repairs: finding.code === 'misread-text' ? [REWRITE] : [] }));
    if (text.length > 0 || shortRow < 0) return text;
    const order = rows.filter((row) => row < shortRow).length + 1;
    return [
      {
        code: 'short-row',
        path,
        line: lineOf(table, shortRow),
        message: `Order ${order} needs ${2 * order + 1} numbers, and this line has fewer. OSKAR would skip it and move the later orders up. Complete the line.`,
      },
    ];
  });
}

const PAD: Repair = {
  id: 'pad-orders',
  label: 'Fill the missing orders with zeros',
  run: (model, path) =>
    updateFolder(model, splitPath(parentPath(path)), (folder) => withEqualOrders(folder, baseName(path))),
};

export function checkWaveSet({ files, hertz, type, isPerFeed }: WaveSet): Finding[] {
  const read = files.map(({ path, file }) => ({ path, ...coefficientsOf(file) }));
  const highest = Math.max(...read.map(({ rows }) => rows.length));
  const findings = read
    .filter(({ rows, shortRow }) => rows.length < highest && shortRow < 0)
    .map(({ path, rows }): Finding => ({
      code: 'wave-orders',
      path,
      repairs: [PAD],
      message: `This file reaches order ${rows.length}, and another of its set ${highest}. OSKAR would refuse the model. Give all the same order.`,
    }));
  for (const feed of isPerFeed ? FEEDS : (['x'] as const)) {
    const missing = WAVE_PARTS.filter(
      (part) => !files.some((file) => file.part === part && (file.feed === feed || file.feed === 'xy')),
    );
    const common = { path: files[0].path, group: `${feed} ${missing.join()}` };
    if (missing.length === WAVE_PARTS.length)
      findings.push({
        ...common,
        code: 'pattern-for-one-feed',
        message: `Type ${type} has no ${feed.toUpperCase()} waves at ${hertz / 1e6} MHz. OSKAR would give that feed no signal at all. Add its set, or name this one for both feeds.`,
      });
    else if (missing.length > 0)
      findings.push({
        ...common,
        code: 'incomplete-spherical-wave',
        message: `The set for ${hertz / 1e6} MHz lacks its ${listed(missing)} ${missing.length > 1 ? 'files' : 'file'}. OSKAR would take zeros for ${missing.length > 1 ? 'them' : 'it'}. Add what is missing.`,
      });
  }
  return findings;
}

export function checkEmbedded({ path, file }: PatternFile, version: string): Finding[] {
  if (isBefore(version, '2.12'))
    return [
      {
        code: 'ignored-by-version',
        path,
        message: `OSKAR ${version} ignores embedded patterns and would use a dipole. They are read from 2.12.`,
      },
    ];
  if (!hasHdf5Library()) return [notRead(path)];
  try {
    embeddedIndex(file);
    return [];
  } catch (error) {
    return [
      {
        code: 'damaged-pattern',
        path,
        repairs: [REMOVE_FILE],
        message: `${messageOf(error)} OSKAR could take no pattern from it. Make the file again, or remove it.`,
      },
    ];
  }
}
