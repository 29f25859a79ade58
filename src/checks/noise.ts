import { fileNameOf, KINDS } from '../model/kinds';
import { subFolders } from '../model/level';
import { columnOf, lineOf } from '../model/rows';
import { type Source, sourceOf, tableIn, tableOfSource } from '../model/sources';
import { type Folder, joinPath, withFileAt } from '../model/tree';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import { editText, everyRow, REMOVE_FILE, type RepairAction } from './repair';

const CODES = {
  'missing-noise-frequencies': 'error',
  'noise-count': 'error',
  'frequencies-not-in-hz': 'warning',
  'missing-rms': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

const scaleBy = (exponent: number): RepairAction =>
  editText((text) =>
    text.update(everyRow(text), (values) => void (values[0] = Number((values[0] * 10 ** exponent).toPrecision(15)))),
  );

const fitRms: RepairAction = editText((text, _, model) =>
  text.arrange(
    range(tableIn(model, 'root', KINDS.noiseFrequencies).rows).map((row) =>
      text.table.rows > 0 ? Math.min(row, text.table.rows - 1) : [0],
    ),
  ),
);

const removeRms: RepairAction = (model) =>
  rmsSources(model).reduce(
    (current, { folder, source }) => withFileAt(current, joinPath(folder, source.name), undefined),
    model,
  );

/** Every rms.txt that OSKAR reads, with the folder that it is in. */
export function rmsSources(model: Folder): { folder: string; source: Source }[] {
  return [{ name: '', item: model }, ...subFolders(model)].flatMap(({ name, item }) => {
    const source = sourceOf(item, name ? 'station' : 'root', KINDS.rms);
    return source ? [{ folder: name, source }] : [];
  });
}

function checkNoise({ folder: model }: Subject): Finding[] {
  const list = sourceOf(model, 'root', KINDS.noiseFrequencies);
  const rms = rmsSources(model);
  if (!list) {
    if (rms.length === 0) return [];
    return [
      {
        code: 'missing-noise-frequencies',
        path: fileNameOf(KINDS.noiseFrequencies),
        repairs: [{ id: 'remove-rms', run: removeRms, label: 'Remove every rms.txt' }],
        message: `${joinPath(rms[0].folder, rms[0].source.name)} gives noise values, but no file gives their frequencies. OSKAR would load the model with nothing to match them to. Add the frequencies in Hz, one a line.`,
      },
    ];
  }
  const table = tableOfSource(list);
  const findings: Finding[] = [];
  const frequencies = columnOf(table, 0);
  if (table.rows > 0 && frequencies.every((frequency) => frequency < 1e5)) {
    findings.push({
      code: 'frequencies-not-in-hz',
      path: list.name,
      line: lineOf(table, 0),
      repairs: [
        { id: 'from-megahertz', run: scaleBy(6), label: 'They are in MHz' },
        { id: 'from-gigahertz', run: scaleBy(9), label: 'They are in GHz' },
      ],
      message: `The frequencies start at ${frequencies[0]}, which looks like MHz or GHz. OSKAR reads them as Hz, and would use the last noise value for every channel. Convert them.`,
    });
  }
  for (const { folder, source } of rms) {
    const { rows } = tableOfSource(source);
    if (rows === table.rows) continue;
    findings.push({
      code: 'noise-count',
      path: joinPath(folder, source.name),
      group: String(rows > table.rows),
      repairs: [
        { id: 'fit-rms', run: fitRms, label: rows > table.rows ? 'Trim the extra values' : 'Repeat the last value' },
        REMOVE_FILE,
      ],
      message: `The file has ${counted(rows, 'value')} for ${counted(table.rows, 'noise frequency', 'noise frequencies')}. OSKAR would load it without matching them. Give one value for each frequency.`,
    });
  }
  const bare = subFolders(model).length - rms.length;
  if (!rms.some(({ folder }) => folder === '') && (rms.length === 0 || bare > 0)) {
    findings.push({
      code: 'missing-rms',
      path: fileNameOf(KINDS.rms),
      message: `There are noise frequencies, but ${rms.length === 0 ? 'no station has' : `${counted(bare, 'station folder')} without`} an rms.txt. OSKAR then needs the values from its settings.`,
    });
  }
  return findings;
}

export const NOISE: Check<typeof CODES> = { scope: 'model', codes: CODES, find: checkNoise };
