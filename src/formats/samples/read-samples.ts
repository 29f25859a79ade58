/** CST far-field exports of eight columns, FEKO's .ffe, and scalar files of three or four columns. */

/** Directivity and gain are powers. `field` takes their square root, and `oskar` does not, as OSKAR's own fitter does not. */
export type Amplitudes = 'field' | 'oskar';
import type { Feed, Kind } from '../../model/kinds';
import type { Samples } from '../../model/patterns/types';
import { cell, lineOf } from '../../model/rows';
import { decodeText, splitLines } from '../../model/text/encoding';
import { readTable } from '../../model/text/read-table';
import type { Table } from '../../model/text/types';
import { refuse } from '../../util/errors';
import { DEGREE, range, wrapPhi } from '../../util/numbers';
import { clipped } from '../../util/words';

export interface SampleFile {
  readonly samples: Samples;
  readonly basis: 'theta-phi' | 'Ludwig-3' | 'scalar';
  /** How its amplitudes were taken, in words. */
  readonly scale: string;
  /** The scale depends on the choice of `Amplitudes`. */
  readonly isGain: boolean;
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
  if (isFeko(lines)) return true;
  const header = lines.findIndex((line) => /theta.*phi.*(abs|amp|mag|gain)/i.test(line.slice(0, 400)));
  return header >= 0 && lines.slice(header + 1).some((line) => DATA_LINE.test(line));
}

const isFeko = (lines: readonly string[]): boolean =>
  lines.slice(0, 10).some((line) => /^##File Type: *Far field/i.test(line));

const blockStarts = (lines: readonly string[]): number[] =>
  range(lines.length).filter((index) => lines[index].startsWith('#Frequency:'));

/** The frequency of each pattern in a FEKO file. Other files hold one pattern and do not say. */
export function frequenciesIn(bytes: Uint8Array): number[] | undefined {
  const lines = splitLines(decodeText(bytes).text);
  return isFeko(lines)
    ? blockStarts(lines).map((index) => Number(lines[index].slice('#Frequency:'.length)))
    : undefined;
}

/** From Eθ and Eφ, or H and V, of each row. */
function samplesOf(table: Table, lineOffset: number, isLudwig: boolean, valuesOf: (row: number) => number[]): Samples {
  const theta = new Float64Array(table.rows);
  const phi = new Float64Array(table.rows);
  const parts = valuesOf(0).map(() => new Float64Array(table.rows));
  for (let row = 0; row < table.rows; row++) {
    const fault = (cause: string): never => refuse(`Line ${lineOf(table, row) + lineOffset}: ${cause}.`);
    const down = cell(table, row, 0) * DEGREE;
    const around = cell(table, row, 1) * DEGREE;
    const values = valuesOf(row);
    if (Math.abs(down) > Math.PI + 1e-9) fault('θ is beyond 180°');
    if (Number.isNaN(cell(table, row, table.width - 1)) && table.width > 4)
      fault(`the row has fewer than ${table.width} numbers`);
    if (!values.every(Number.isFinite)) fault('the amplitude is too large, or is a power below zero');
    const cos = isLudwig ? 1 : Math.cos(around);
    const sin = isLudwig ? 0 : Math.sin(around);
    for (let part = 0; part < 2; part++) {
      parts[part][row] = values[part] * cos - (values[part + 2] ?? 0) * sin;
      if (parts.length > 2) parts[part + 2][row] = values[part] * sin + values[part + 2] * cos;
    }
    // A negative θ is the same direction as a positive one half a turn around.
    theta[row] = Math.abs(down);
    phi[row] = wrapPhi(down < 0 ? around + Math.PI : around);
  }
  return { theta, phi, parts };
}

function readFeko(lines: readonly string[], block: number): SampleFile {
  const starts = blockStarts(lines);
  const own = lines.slice(starts[block] ?? refuse('It holds no such pattern.'), starts[block + 1]);
  if (!own.some((line) => /"Theta"\s+"Phi"\s+"Re\(Etheta\)"\s+"Im\(Etheta\)"\s+"Re\(Ephi\)"\s+"Im\(Ephi\)"/.test(line)))
    refuse('Its columns are not θ, φ and the complex Eθ and Eφ. Export the fields in spherical coordinates.');
  const table = numberTable(
    new TextEncoder().encode(own.map((line) => line.replace(/^\*\*/, '#')).join('\n')),
    6,
    9,
    starts[block] + 1,
  );
  const samples = samplesOf(table, starts[block], false, (row) =>
    range(4, 2).map((column) => cell(table, row, column)),
  );
  return { samples, basis: 'theta-phi', scale: 'complex fields', isGain: false, notes: [] };
}

/** What the titles say of the amplitudes' unit. */
function scaleOf(
  titles: string,
  amplitudes: Amplitudes,
): Pick<SampleFile, 'scale' | 'isGain'> & { toField(value: number): number } {
  const unit = /Abs\((?:Theta|Horiz)\s*\)\s*\[([^\]]*)\]/.exec(titles)?.[1] ?? titles;
  const isGain = unit.includes('dBi') || (/Abs\((Dir|Gain|Grlz)/.test(titles) && !unit.includes('dB'));
  const isSquared = isGain && amplitudes === 'oskar';
  if (/dBi|(^|[[(])\s*dB/.test(unit))
    return {
      isGain,
      scale: `decibels, as 10^(x/${isSquared ? "10), which is OSKAR's reading" : '20)'}`,
      toField: (value) => 10 ** (value / (isSquared ? 10 : 20)),
    };
  if ((isGain && !isSquared) || /\b(W|VA)\/m/.test(unit))
    return { isGain, scale: 'powers, as their square roots', toField: Math.sqrt };
  return {
    isGain,
    scale: isSquared ? "powers taken for fields, which is OSKAR's reading" : 'linear fields',
    toField: (value) => value,
  };
}

/** `block` picks one of a FEKO file's patterns. */
export function readSamples(bytes: Uint8Array, amplitudes: Amplitudes = 'oskar', block = 0): SampleFile {
  const lines = splitLines(decodeText(bytes).text);
  if (isFeko(lines)) return readFeko(lines, block);
  const start = lines.findIndex((line) => DATA_LINE.test(line));
  if (start < 0) refuse('No line holds θ, φ and an amplitude, so it is not a pattern file.');
  const table = numberTable(new TextEncoder().encode(lines.slice(start).join('\n')), 3, 9, start + 1);
  const { width } = table;
  if (width !== 3 && width !== 4 && width !== 8)
    refuse(
      `Its rows have ${width === 9 ? '9 or more' : width} numbers. A CST export has 8, and a scalar pattern 3 or 4.`,
    );
  const isScalar = width < 8;

  const header = lines.slice(0, start);
  const titles = header.find((line) => /theta.*phi.*abs/i.test(line)) ?? header.join(' ');
  const isLudwig = !isScalar && titles.includes('Horiz');
  const isDbi = titles.includes('dBi');
  if (/Abs\((Left|Right|Cross|Copol)/.test(titles))
    refuse('Its polarisation basis is not theta-phi or Ludwig-3 (Horiz and Verti). Export it again in one of those.');
  const notes = [['Horiz', isLudwig] as const, ['dBi', isDbi] as const]
    .filter(([word, isMeant]) => isMeant !== (!isScalar && !!header[0]?.includes(word)))
    .map(
      ([word, isMeant]) =>
        `The header ${isMeant ? 'says' : 'does not say'} "${word}", and it is followed here. OSKAR's own fitter looks only at the first line${isScalar ? ' of a CST file' : ''}, and would read the file otherwise.`,
    );

  const { toField, ...scale } = scaleOf(titles, amplitudes);
  const complex = (row: number, column: number): number[] => {
    const amplitude = toField(cell(table, row, column));
    const phase = (cell(table, row, column + 1) || 0) * DEGREE;
    return [amplitude * Math.cos(phase), amplitude * Math.sin(phase)];
  };
  const samples = samplesOf(table, start, isScalar || isLudwig, (row) =>
    isScalar ? complex(row, 2) : [...complex(row, 3), ...complex(row, 5)],
  );
  return {
    samples,
    basis: isScalar ? 'scalar' : isLudwig ? 'Ludwig-3' : 'theta-phi',
    ...scale,
    notes: amplitudes === 'oskar' ? notes : [],
  };
}

/** What a file's name suggests, for the user to confirm. */
export function guessFromName(name: string): { hertz?: number; feed?: Feed } {
  const stem = name.replace(/\.[a-z]\w*$/i, '');
  const [, number, unit = 'M'] =
    /(\d+(?:[.p]\d+)?)[ _-]?([kMG]?)Hz/i.exec(stem) ??
    /f ?= ?(\d+(?:\.\d+)?)/i.exec(stem) ??
    /[_-](\d{2,4}(?:\.\d+)?)(?:[_-](?:pol)?[xy])?$/i.exec(stem) ??
    [];
  const hertz = Number(number?.replace('p', '.')) * 1000 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase());
  const feed = /(?:^|[^a-z]|pol|feed)([xy])(?:pol|[^a-z]|$)/i.exec(stem)?.[1].toLowerCase() as Feed | undefined;
  return { hertz: Math.round(hertz) || undefined, feed };
}
