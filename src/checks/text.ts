import { keepPairedRows } from '../edits/rows';
import { FRAMES, KINDS } from '../model/kinds';
import { pairingOf } from '../model/level';
import { cell, columnOf, lineOf } from '../model/rows';
import { layoutSource, rowCount, type Source, tableOfSource } from '../model/sources';
import type { Commas } from '../model/text/commas';
import { TableText } from '../model/text/table-text';
import type { Flaw, Misread, Quirk, Table } from '../model/text/types';
import { parentPath, withFileAt } from '../model/tree';
import { objectionTo } from '../util/bounds';
import { range } from '../util/numbers';
import { capitalised, clipped, counted, listed } from '../util/words';
import { usedSources } from './file-names';
import type { Check, FindingOf, Subject } from './problem';
import { editFolder, editText, everyRow, type Repair, type RepairAction, sourceAt } from './repair';

/** Faults inside one table. */

export const TEXT_CODES = {
  'empty-cell': 'error',
  'short-row': 'error',
  'not-a-number': 'error',
  'ambiguous-commas': 'error',
  'title-or-row': 'error',
  'impossible-value': 'error',
  'index-column': 'error',
  'column-order': 'error',
  'misread-text': 'error',
  'surplus-columns': 'warning',
} as const;
type Finding = FindingOf<typeof TEXT_CODES>;

const rewriteWith = (commas?: Commas): RepairAction => editText((text) => text.touch(), commas);

const columnIds = ({ table }: TableText): string[] => table.kind.columns.slice(0, table.width).map(({ id }) => id);

export const swapColumns = editText((text) =>
  text
    .update(everyRow(text), (values) => void values.splice(0, 2, values[1], values[0]))
    .replaceHeader(columnIds(text)),
);

/** Where a layout's flawed line is a real row, whatever is paired with it goes too. */
const commentOutFlaws: RepairAction = (model, path, values, code) => {
  const source = sourceAt(model, path);
  const table = tableOfSource(source);
  const lines = linesWith(table, code);
  const flawed = new Set(lines);
  const kept = range(table.rows).filter((row) => !flawed.has(lineOf(table, row)));
  const paired = editFolder((level) =>
    layoutSource(level.folder, level.place)?.name === source.name && kept.length > 0
      ? keepPairedRows(level, kept)
      : level.folder,
  )(model, parentPath(path), values, code);
  return withFileAt(paired, path, new TableText(source.file, table.kind).commentOut(lines).toFile());
};

const fillUnclear: RepairAction = editText((text, kind) =>
  text.update(everyRow(text), (values) =>
    values.forEach((value, column) => Number.isNaN(value) && (values[column] = kind.columns[column].initial)),
  ),
);

const dropFirstColumn: RepairAction = editText((text) => text.dropFirstColumn());

const reorderColumns: RepairAction = editText((text, kind) => {
  const order = headerOrder(text.table)!;
  return text
    .recast(kind, (row) => kind.columns.map(({ initial }, column) => row[order.indexOf(column)] ?? initial))
    .replaceHeader(columnIds(text));
});

const QUIRKS: Record<Quirk, string> = {
  'byte-order-mark': 'a byte-order mark',
  'wide-encoding': 'UTF-16 or UTF-32 text',
  'line-ends': 'carriage returns as line ends',
  separators: 'semicolons, bars or brackets between numbers',
  'decimal-commas': 'decimal commas',
  'digit-groups': 'thousands separators',
  quotes: 'quoted fields',
  'odd-characters': 'no-break spaces or other unusual characters',
  'minus-signs': 'typographic minus signs',
  'fortran-exponents': 'Fortran D exponents',
  comment: 'a comment that does not start with a space and #',
  title: 'a title or other text that is not marked as a comment',
  'row-name': 'a name that looks like a number',
  sexagesimal: 'minutes and seconds, or letters for hemispheres',
  'integer-spelling': 'an integer with an exponent',
};

function describeMisread({ quirks, meant, read, rowsRead }: Misread, rows: number): string {
  const cause = quirks.length > 0 ? listed(quirks.map((quirk) => QUIRKS[quirk])) : 'text that OSKAR does not expect';
  const numbers = (values: readonly number[]): string => `(${values.join(', ')})`;
  const effect = !read
    ? 'skip this row'
    : meant
      ? `read this row as ${numbers(read)} instead of ${numbers(meant)}`
      : `take this line for a row, ${numbers(read)}`;
  const total =
    rowsRead === rows || rowsRead === undefined ? '' : `, and find ${counted(rowsRead, 'row')} instead of ${rows}`;
  return `The file has ${cause}. OSKAR would ${effect}${total}. Rewrite it as plain numbers.`;
}

const FILL: Repair = { id: 'fill-unclear', run: fillUnclear, label: 'Put the default in each unclear cell' };

/** Taking out a line is offered only where it cannot shift the later rows against those of other files. */
function waysOut({ kind, rows }: Table, layoutRows: number): Repair[] {
  if (FRAMES.includes(kind))
    return [
      {
        id: 'comment-out-flaws',
        run: commentOutFlaws,
        rearranges: true,
        label: 'Comment out such rows, and drop what is paired with them',
      },
    ];
  if (kind === KINDS.rms || kind === KINDS.noiseFrequencies) return [];
  return kind.perRow && rows <= layoutRows
    ? [FILL]
    : [{ id: 'comment-out-flaws', run: commentOutFlaws, rearranges: true, label: 'Turn such lines into comments' }];
}

const linesWith = ({ flaws }: Table, code: string): number[] =>
  flaws.filter((flaw) => flaw.code === code).map(({ line }) => line);

function describeFlaw({ code, text }: Flaw, { kind }: Table, repairs: Repair[]): Pick<Finding, 'message' | 'repairs'> {
  const shown = `"${clipped(text.trim())}"`;
  switch (code) {
    case 'empty-cell':
      return {
        message: `${shown} has an empty cell. OSKAR would move the later numbers one column left. Enter the missing value.`,
        repairs: [...new Set([FILL, ...repairs])],
      };
    case 'short-row':
      return {
        message: `${shown} has fewer than the ${kind.required} numbers that a row needs. OSKAR would drop it and move every later row up. Complete the row or remove it.`,
        repairs,
      };
    case 'not-a-number':
      return {
        message: `${shown} stands where a number belongs. OSKAR would read as much of it as looks like one, or skip it and shift the row. Correct the value.`,
        repairs,
      };
    case 'title-or-row':
      return {
        message: `${shown} could be a title or a row. OSKAR would take it for a row. Choose which is meant.`,
        repairs: [
          {
            id: 'keep-as-rows',
            label: 'It is a row',
            run: editText((edited) => edited.keepAsRows(linesWith(edited.table, code))),
          },
          {
            id: 'comment-out-titles',
            label: 'It is a title',
            run: editText((edited) => edited.commentOut(linesWith(edited.table, code))),
          },
        ],
      };
    case 'ambiguous-commas':
      return {
        message: `${shown} could be one number or two. OSKAR would read two. Choose which is meant.`,
        repairs: [
          { id: 'commas-decimal', run: rewriteWith('decimal'), label: 'The commas are decimal points' },
          { id: 'commas-separate', run: rewriteWith('separator'), label: 'The commas separate numbers' },
          ...(/,\d{3}(\.|$)/.test(text)
            ? [{ id: 'commas-thousands', run: rewriteWith('thousands'), label: 'The commas group thousands' } as const]
            : []),
        ],
      };
  }
}

const alsoOn = (lines: number): string => (lines > 0 ? ` The same goes for ${counted(lines, 'more line')}.` : '');

function flawFindings(path: string, table: Table, layoutRows: number): Finding[] {
  return [...new Set(table.flaws.map(({ code }) => code))].map((code) => {
    const [first, ...rest] = table.flaws.filter((flaw) => flaw.code === code);
    const { message, repairs } = describeFlaw(first, table, waysOut(table, layoutRows));
    return {
      code,
      path,
      line: first.line,
      row: table.kind.perRow ? table.lines?.indexOf(first.line) : undefined,
      message: message + alsoOn(rest.length),
      repairs,
    };
  });
}

const SWAP: Repair = { id: 'swap-columns', run: swapColumns, label: 'Swap the first two columns' };

function valueFindings(path: string, table: Table): Finding[] {
  const { kind } = table;
  for (const [column, spec] of kind.columns.slice(0, table.width).entries()) {
    if (spec.min === undefined) continue;
    const values = columnOf(table, column);
    const isImpossible = (value: number): boolean => !Number.isNaN(value) && !!objectionTo(value, spec);
    const row = values.findIndex(isImpossible);
    if (row < 0) continue;
    const looksSwapped = (spec.id === 'lat' || spec.id === 'elevation') && Math.abs(cell(table, row, 0)) <= 90;
    const advice = looksSwapped
      ? `The columns look swapped: ${kind.columns[0].label.toLowerCase()} comes first.`
      : 'Correct the value.';
    return [
      {
        code: 'impossible-value',
        path,
        line: lineOf(table, row),
        row: kind.perRow ? row : undefined,
        message: `${objectionTo(values[row], spec)}, and is ${values[row]}. OSKAR would go on without a word. ${advice}${alsoOn(values.filter(isImpossible).length - 1)}`,
        repairs: looksSwapped ? [SWAP] : [],
      },
    ];
  }
  return [];
}

const HEADER_WORDS: Record<string, RegExp> = {
  east: /^(x|e|east(ing)?)$/,
  north: /^(y|n|north(ing)?)$/,
  up: /^(z|u|h|up|height)$/,
  ecef_x: /^x$/,
  ecef_y: /^y$/,
  ecef_z: /^z$/,
  lon: /^lon(g|gitude)?$/,
  lat: /^lat(itude)?$/,
  alt: /^(alt(itude)?|height|h)$/,
  weight_re: /^re(al)?$/,
  weight_im: /^im(ag|aginary)?$/,
  azimuth: /^az(imuth)?$/,
  elevation: /^el(evation)?$/,
};

/** The column that each word of the header names, if they are known words and out of OSKAR's order. */
export function headerOrder({ header, kind, width }: Table): number[] | undefined {
  const order = header
    .map((word) => word.toLowerCase().replace(/(_|[([])(m|deg)[)\]]?$/, ''))
    .map((word) => kind.columns.findIndex(({ id }) => id === word || HEADER_WORDS[id]?.test(word)))
    .filter((column) => column >= 0);
  return order.length === width && new Set(order).size === width && order.some((column, at) => column !== at)
    ? order
    : undefined;
}

/** A header row can show that the columns are not the ones that OSKAR will take them for. */
function headerFindings(path: string, table: Table): Finding[] {
  const { header, kind } = table;
  if (header.length === 0 || table.rows === 0) return [];
  const first = columnOf(table, 0);
  const isCounting =
    table.width > kind.required &&
    first.every((value, row) => Number.isInteger(value) && (row === 0 || value > first[row - 1]));
  if (
    isCounting &&
    !table.names &&
    /^(|id|idx|index|no\.?|num(ber)?|row|station|ant(enna)?|element|pad)$/i.test(header[0]) &&
    (header[0] || first[0] <= 1)
  ) {
    return [
      {
        code: 'index-column',
        path,
        line: lineOf(table, 0),
        repairs: [{ id: 'drop-first-column', run: dropFirstColumn, label: 'Remove the first column' }],
        message: `By its header, the first column numbers the rows. OSKAR would read it as ${kind.columns[0].label.toLowerCase()} and shift the rest. Remove the column.`,
      },
    ];
  }
  const order = headerOrder(table);
  if (!order) return [];
  return [
    {
      code: 'column-order',
      path,
      line: lineOf(table, 0),
      repairs: [{ id: 'reorder-columns', run: reorderColumns, label: 'Reorder the columns by the header' }],
      message: `The header gives the columns as ${order.map((column) => kind.columns[column].label.toLowerCase()).join(', ')}. OSKAR ignores headers and reads ${kind.columns
        .slice(0, order.length)
        .map(({ label }) => label.toLowerCase())
        .join(', ')}. Reorder the columns, or correct the header.`,
    },
  ];
}

/** `pairedRows` is the count that the folder's other files and folders call for, if they call for one. */
export function checkText(source: Source, layoutRows: number, pairedRows?: number): Finding[] {
  const path = source.name;
  const table = tableOfSource(source);
  const findings = [
    ...flawFindings(path, table, layoutRows),
    ...valueFindings(path, table),
    ...headerFindings(path, table),
  ];
  if (table.misread) {
    // Where OSKAR's reading fits and the other does not, the other may be the wrong one.
    const isDoubtful =
      table.kind.perRow &&
      table.misread.rowsRead === pairedRows &&
      table.rows !== pairedRows &&
      pairedRows !== undefined;
    findings.push({
      code: 'misread-text',
      path,
      line: table.misread.line,
      message: describeMisread(table.misread, table.rows),
      group: `${path} ${table.misread.quirks.join()} ${!!isDoubtful}`,
      fixable: !isDoubtful,
      repairs: [{ id: 'rewrite', run: rewriteWith(), label: 'Rewrite as plain numbers' }],
    });
  }
  if (table.surplusLine) {
    const names = table.kind.columns.map(({ label }) => label.toLowerCase());
    findings.push({
      code: 'surplus-columns',
      path,
      line: table.surplusLine,
      message: `${capitalised(`this row has more numbers than the file has columns (${names.join(', ')})`)}. OSKAR ignores the rest. Check that the columns are the ones you mean.`,
    });
  }
  return findings;
}

function checkTexts({ folder, place }: Subject): Finding[] {
  const used = usedSources(folder, place);
  const rows = rowCount(folder, place);
  const { mode, entries } = pairingOf(folder, place);
  const other = used.find(({ role: { kind } }) => kind.perRow && !kind.broadcast && !FRAMES.includes(kind));
  const pairedWithLayout = mode === 'each' ? entries.length : other && tableOfSource(other).rows;
  return used.flatMap((source) =>
    checkText(source, rows, source.name === layoutSource(folder, place)?.name ? pairedWithLayout : rows),
  );
}

export const TEXTS: Check<typeof TEXT_CODES> = { scope: 'folder', codes: TEXT_CODES, find: checkTexts };
