/** CST far-field exports of eight columns, and scalar files of three or four. */
import type { Kind } from '../model/kinds';
import type { Samples } from '../model/patterns/types';
import { cell, lineOf } from '../model/rows';
import { decodeText, splitLines } from '../model/text/encoding';
import { readTable } from '../model/text/read-table';
import type { Table } from '../model/text/types';
import { refuse } from '../util/errors';
import { DEGREE, range, wrapPhi } from '../util/numbers';
import { clipped } from '../util/words';

export interface SampleFile {
  readonly samples: Samples;
  readonly basis: 'theta-phi' | 'Ludwig-3' | 'scalar';
  readonly isDbi: boolean;
  /** Where OSKAR's own fitter would read the file differently. */
  readonly notes: readonly string[];
}

/** A table of plain numbers that is not one of a model's files. Missing values are NaN. */
export function numberTable(bytes: Uint8Array, required: number, columns: number, firstLine = 1): Table {
  const kind: Kind = {
    id: 'numbers',
    label: '',
    stems: ['table'],
    places: [],
    required,
    columns: range(columns).map((at) => ({ id: String(at), label: '', unit: '', initial: NaN })),
  };
  const table = readTable(bytes, kind);
  const [flaw] = table.flaws;
  if (flaw)
    refuse(
      `Line ${flaw.line + firstLine - 1}: "${clipped(flaw.text.trim())}" is not ${flaw.code === 'short-row' ? `a row of ${required} numbers` : 'a clear number'}.`,
    );
  return table;
}

const DATA_LINE = /^[\s"]*([-+\u2212]?[\d.][-+\d.eEdD]*[\s,;"]+){2}[-+\u2212]?[\d.]/;

/** From the start of a file: a header that names θ and φ, and numbers after it. */
export function looksLikeSamples(bytes: Uint8Array): boolean {
  const lines = splitLines(decodeText(bytes.subarray(0, 4000)).text);
  const header = lines.findIndex((line) => /theta.*phi.*(abs|amp|mag|gain)/i.test(line.slice(0, 400)));
  return header >= 0 && lines.slice(header + 1).some((line) => DATA_LINE.test(line));
}

export function readSamples(bytes: Uint8Array): SampleFile {
  const lines = splitLines(decodeText(bytes).text);
  const start = lines.findIndex((line) => DATA_LINE.test(line));
  if (start < 0) refuse('No line holds θ, φ and an amplitude, so it is not a pattern file.');
  const table = numberTable(new TextEncoder().encode(lines.slice(start).join('\n')), 3, 9, start + 1);
  const { rows, width } = table;
  if (width !== 3 && width !== 4 && width !== 8)
    refuse(
      `Its rows have ${width === 9 ? '9 or more' : width} numbers. A CST export has 8, and a scalar pattern 3 or 4.`,
    );
  const isScalar = width < 8;

  const header = lines.slice(0, start);
  const titles = header.find((line) => /theta.*phi.*abs/i.test(line)) ?? header.join(' ');
  const isLudwig = !isScalar && titles.includes('Horiz');
  const isDbi = titles.includes('dBi');
  if (!isDbi && /[[(]\s*dB/.test(titles))
    refuse('Its amplitudes are in dB but not dBi. Export them as linear values or as dBi.');
  if (/Abs\((Left|Right|Cross|Copol)/.test(titles))
    refuse('Its polarisation basis is not theta-phi or Ludwig-3 (Horiz and Verti). Export it again in one of those.');
  const notes = [['Horiz', isLudwig] as const, ['dBi', isDbi] as const]
    .filter(([word, isMeant]) => isMeant !== (!isScalar && !!header[0]?.includes(word)))
    .map(
      ([word, isMeant]) =>
        `The header ${isMeant ? 'says' : 'does not say'} "${word}", and it is followed here. OSKAR's own fitter looks only at the first line${isScalar ? ' of a CST file' : ''}, and would read the file otherwise.`,
    );

  const theta = new Float64Array(rows);
  const phi = new Float64Array(rows);
  const parts = range(isScalar ? 2 : 4).map(() => new Float64Array(rows));
  for (let row = 0; row < rows; row++) {
    const fault = (cause: string): never => refuse(`Line ${lineOf(table, row) + start}: ${cause}.`);
    if (!isScalar && Number.isNaN(cell(table, row, 7))) fault('the row has fewer than 8 numbers');
    const down = cell(table, row, 0) * DEGREE;
    const around = cell(table, row, 1) * DEGREE;
    if (Math.abs(down) > Math.PI + 1e-9) fault('θ is beyond 180°');
    const complex = (column: number): [number, number] => {
      const amplitude = isDbi ? 10 ** (cell(table, row, column) / 10) : cell(table, row, column);
      if (!Number.isFinite(amplitude)) fault('the amplitude is too large');
      const phase = (cell(table, row, column + 1) || 0) * DEGREE;
      return [amplitude * Math.cos(phase), amplitude * Math.sin(phase)];
    };
    const values = isScalar ? complex(2) : [...complex(3), ...complex(5)];
    const [cos, sin] = isScalar || isLudwig ? [1, 0] : [Math.cos(around), Math.sin(around)];
    for (let part = 0; part < 2; part++) {
      parts[part][row] = values[part] * cos - (values[part + 2] ?? 0) * sin;
      if (!isScalar) parts[part + 2][row] = values[part] * sin + values[part + 2] * cos;
    }
    // A negative θ is the same direction as a positive one half a turn around.
    theta[row] = Math.abs(down);
    phi[row] = wrapPhi(down < 0 ? around + Math.PI : around);
  }
  return {
    samples: { theta, phi, parts },
    basis: isScalar ? 'scalar' : isLudwig ? 'Ludwig-3' : 'theta-phi',
    isDbi,
    notes,
  };
}
