import { renameFile } from '../edits/files';
import type { ModelFile } from '../model/file';
import { verifyEmbedded } from '../model/hdf5/embedded';
import { hasHdf5Library } from '../model/hdf5/library';
import type { PatternFile } from '../model/patterns/pattern-files';
import { coefficientKind, coefficientsOf } from '../model/patterns/wave-file';
import { lineOf } from '../model/rows';
import { TableText } from '../model/text/table-text';
import { baseName, fileAt, withFileAt } from '../model/tree';
import { isBefore } from '../model/versions';
import { memoByObject } from '../util/cache';
import { messageOf } from '../util/errors';
import { notRead } from './gain-tables';
import type { FindingOf } from './problem';
import { REMOVE_FILE, type Repair } from './repair';
import { checkText, TEXT_CODES } from './text';

/** Faults in one file of spherical waves. */

export const WAVE_CODES = {
  ...TEXT_CODES,
  'wave-name': 'error',
  'damaged-pattern': 'error',
  'ignored-by-version': 'warning',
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
          'By its name OSKAR takes this for coefficients, but the name needs one of _te and _tm, _re or _im, at most one of _x_ and _y_, and a type from 0. It would refuse the model. Rename or remove the file.',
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
    verifyEmbedded(file);
    return [];
  } catch (error) {
    return [
      {
        code: 'damaged-pattern',
        path,
        repairs: [REMOVE_FILE],
        message: `${messageOf(error)} OSKAR could not load its patterns. Make the file again, or remove it.`,
      },
    ];
  }
}
