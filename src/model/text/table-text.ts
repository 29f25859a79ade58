import { bytesOf, editedFile, type ModelFile } from '../file';
import type { Kind } from '../kinds';
import { lineOf, rowOf } from '../rows';
import { forgetTable, tableOf } from '../table';
import type { Commas } from './commas';
import { decodeText, encodeText, splitLines, type Encoding } from './encoding';
import { isLong, readLong, type LineVisitor } from './long-reader';
import { numberSpans } from './oskar-reader';
import { refuseUnclear, separatorLike, updatePlain, withClearComma, writeValues } from './plain-writer';
import { oskarAgrees } from './read-table';
import { readLines, type LineReading } from './tolerant-reader';
import type { Table } from './types';

/** Edits the text of a table, touching only the numbers that change. */

function spell(value: number, kind: Kind, column: number): string {
  const { letters, label } = kind.columns[column];
  if (!Number.isFinite(value)) refuseUnclear(label);
  return letters ? letters[value] : String(value);
}

/** Columns up to the last one that is not at its default. */
function columnsNeeded(values: readonly number[], kind: Kind): number {
  let count = kind.columns.length;
  while (
    count > kind.required &&
    (values[count - 1] ?? kind.columns[count - 1].initial) === kind.columns[count - 1].initial
  )
    count--;
  return count;
}

const widthOf = (rows: readonly (readonly number[])[], kind: Kind): number =>
  rows.reduce((widest, row) => Math.max(widest, columnsNeeded(row, kind)), kind.required);

function spellRow(values: readonly number[], kind: Kind, width: number, separator = ' '): string {
  let line = '';
  for (let column = 0; column < width; column++)
    line += (column ? separator : '') + spell(values[column] ?? kind.columns[column].initial, kind, column);
  return line;
}

export const writeTable = (kind: Kind, rows: readonly (readonly number[])[]): ModelFile =>
  writeValues(
    kind,
    Float64Array.from(rows.flatMap((row) => kind.columns.map(({ initial }, column) => row[column] ?? initial))),
  );

/** A line in the form that OSKAR reads. Names and words move into the comment. */
function respell({ role, name, cells, words, comment, flaw }: LineReading, original: string): string {
  if (role === 'text') return `# ${original}`;
  // Commas keep an empty cell visible, so that it is still reported.
  const numbers = cells.map(({ text }) => text).join(flaw?.code === 'empty-cell' ? ',' : ' ');
  const remark = [name, ...words].filter(Boolean).join(' ');
  const tail = remark || (comment && comment[0] !== '#') ? `# ${[remark, comment].filter(Boolean).join(' ')}` : comment;
  return [numbers, tail].filter(Boolean).join(' ');
}

export class TableText {
  readonly table: Table;
  private lines: string[];
  /** What ends each line. Only the last can be empty. */
  private ends: string[];
  private readonly rowLines: number[];
  /** The lines whose meaning is unclear. */
  private readonly flawed = new Map<number, LineReading>();
  private readonly encoding: Encoding;
  private readonly mark: string;
  private readonly newline: string;
  private isChanged = false;

  constructor(
    private readonly file: ModelFile,
    private readonly kind: Kind,
    commas?: Commas,
  ) {
    const { text, encoding, hadMark } = decodeText(bytesOf(file));
    this.table = tableOf(file, kind);
    this.encoding = encoding;
    this.mark = hadMark && encoding === 'utf-8' && !this.table.misread ? '\ufeff' : '';
    const hasReturns = text.includes('\r');
    this.lines = hasReturns ? splitLines(text) : text.split('\n');
    this.newline = text.includes('\r\n') ? '\r\n' : '\n';
    const ends = hasReturns ? text.match(/\r{0,3}\n|\r/g)! : undefined;
    this.ends = this.lines.map((_, index, all) =>
      index === all.length - 1 ? '' : ends?.[index].endsWith('\n') ? ends[index] : this.newline,
    );
    if (this.lines.at(-1) === '') {
      this.lines.pop();
      this.ends.pop();
    }
    this.rowLines = Array.from({ length: this.table.rows }, (_, row) => lineOf(this.table, row) - 1);
    if (!this.table.plain) this.mend(commas);
  }

  /** New rows must not be written among ones that OSKAR misreads, so those are respelled first. */
  private mend(commas: Commas | undefined): void {
    const { kind, table } = this;
    const lines = [...this.lines];
    const readings = isLong(lines) ? undefined : readLines(lines, kind, commas);
    const isNeeded = !!table.misread || !!commas || !!readings?.some(({ quirks }) => quirks.has('decimal-commas'));
    const mendLine: LineVisitor = (index, reading) => {
      if (reading.flaw) this.flawed.set(index, reading);
      if (!isNeeded || reading.flaw?.code === 'ambiguous-commas' || reading.flaw?.code === 'title-or-row') return;
      const isOdd = reading.role === 'row' && (!!commas || reading.quirks.size > 0);
      if (isOdd || (!reading.flaw && !oskarAgrees(lines[index], reading, kind)))
        this.lines[index] = respell(reading, lines[index]);
    };
    if (readings) return readings.forEach((reading, index) => mendLine(index, reading));
    readLong(lines, kind, commas, mendLine, (index, values, name, isPlain) => {
      if (!isNeeded || isPlain) return;
      const remark = [name, / ([a-z][a-z_ ]{3,})[ ,;\t]*(#|$)/i.exec(lines[index])?.[1], /# .*/.exec(lines[index])?.[0]]
        .filter(Boolean)
        .join(' ');
      this.lines[index] = values.join(' ') + (remark && ` ${remark[0] === '#' ? '' : '# '}${remark}`);
    });
  }

  /** Keeps lines, counted from 1, as rows, with their words as a comment. */
  keepAsRows(lines: Iterable<number>): this {
    for (const line of lines) this.lines[line - 1] = respell(this.flawed.get(line - 1)!, this.lines[line - 1]);
    return this.touch();
  }

  /** Marks the file for writing even if no row changes, so that the mending is kept. */
  touch(): this {
    this.isChanged = true;
    return this;
  }

  private rewritten(line: string, lineIndex: number, before: readonly number[], after: readonly number[]): string {
    const { kind } = this;
    const changed = after.map((value, column) => value !== before[column] && !Number.isNaN(value));
    const last = changed.lastIndexOf(true);
    if (last < 0) return line;
    const reading = this.flawed.get(lineIndex);
    if (reading) {
      const cells = [...reading.cells];
      for (let column = 0; column <= last; column++) {
        if (changed[column])
          cells[column] = { type: 'number', text: spell(after[column], kind, column), value: after[column] };
        else cells[column] ??= { type: 'gap', text: column < kind.required ? '?' : String(after[column]), value: NaN };
      }
      return respell({ ...reading, cells, flaw: cells.some(({ text }) => !text) ? reading.flaw : undefined }, line);
    }
    const spans = numberSpans(line, kind).slice(0, kind.columns.length);
    const separator = this.separatorIn(line, spans);
    let result = '';
    let at = 0;
    for (let column = 0; column <= last; column++) {
      const span = spans[column];
      if (!span) result += separator + spell(after[column], kind, column);
      else {
        result += changed[column]
          ? line.slice(at, span.start) + spell(after[column], kind, column)
          : line.slice(at, span.end);
        at = span.end;
        // An integer's span stops short of the ".0" that may follow it.
        if (changed[column] && kind.readAsInteger) at += /^[-+.\deE]*/.exec(line.slice(at))![0].length;
      }
    }
    return withClearComma(result + line.slice(at), kind);
  }

  private separatorIn(line: string, spans = numberSpans(line, this.kind)): string {
    const between = spans.length > 1 ? line.slice(spans.at(-2)!.end, spans.at(-1)!.start) : ' ';
    return separatorLike(between, this.kind);
  }

  /** Changes values in place. `update` alters the row that it is given. */
  update(rows: Iterable<number>, update: (values: number[], row: number) => void): this {
    for (const row of rows) {
      const before = rowOf(this.table, row);
      const after = [...before];
      update(after, row);
      const index = this.rowLines[row];
      const line = this.rewritten(this.lines[index], index, before, after);
      if (line !== this.lines[index]) this.isChanged = true;
      this.lines[index] = line;
    }
    return this;
  }

  /**
   * Makes the rows those listed: an old row by its number, or a new one by its values. A row takes its trailing comment
   * along; comment lines stay where they are. This is the last change before `toFile`.
   */
  arrange(order: readonly (number | readonly number[])[]): this {
    const separator = this.separatorIn(this.lines[this.rowLines.at(-1) ?? -1] ?? '');
    const texts = order.map((source) =>
      typeof source === 'number'
        ? this.lines[this.rowLines[source]]
        : spellRow(source, this.kind, Math.max(this.table.width, columnsNeeded(source, this.kind)), separator),
    );
    const kept = new Set(order);
    const dropped = this.rowLines.filter((_, row) => !kept.has(row));
    const removed = new Set(dropped.slice(dropped.length - Math.max(0, this.rowLines.length - order.length)));
    const slots = this.rowLines.filter((index) => !removed.has(index));
    for (const [row, index] of slots.entries()) this.lines[index] = texts[row];
    const insertAt = slots.length > 0 ? slots.at(-1)! + 1 : this.lines.length;
    const added = texts.slice(slots.length);
    const rebuilt = (items: string[], inserted: string[]): string[] =>
      items
        .slice(0, insertAt)
        .concat(inserted, items.slice(insertAt))
        .filter((_, index) => !removed.has(index));
    this.lines = rebuilt(this.lines, added);
    this.ends = rebuilt(
      this.ends,
      added.map(() => this.newline),
    ).map((end, index, all) => (index < all.length - 1 ? end || this.newline : end));
    if (order.length === 1 && this.kind.broadcast) this.hoistLinesAfterRow(this.lines.lastIndexOf(texts[0]));
    return this.touch();
  }

  /** OSKAR lets a single row serve every element only when it is the file's last line. */
  hoistLinesAfterRow(rowLine = this.rowLines[0]): this {
    const after = this.lines.splice(rowLine + 1).filter((line) => line.trim());
    this.lines = [...this.lines.slice(0, rowLine), ...after, this.lines[rowLine]];
    this.ends = this.lines.map(() => this.newline);
    return this.touch();
  }

  /** Replaces every row's numbers by those of another kind, keeping names and comments. */
  recast(kind: Kind, convert: (values: number[]) => number[]): this {
    const rows = this.rowLines.map((_, row) => convert(rowOf(this.table, row)));
    const width = widthOf(rows, kind);
    for (const [row, index] of this.rowLines.entries()) {
      const line = this.lines[index];
      const spans = numberSpans(line, this.kind).slice(0, this.kind.columns.length);
      this.lines[index] =
        line.slice(0, spans[0].start) +
        spellRow(rows[row], kind, width, this.separatorIn(line, spans)) +
        line.slice(spans.at(-1)!.end);
    }
    return this.touch();
  }

  private headerLine(): number {
    const [word] = this.table.header.filter(Boolean);
    return word ? this.lines.slice(0, this.rowLines[0]).findLastIndex((line) => line.includes(word)) : -1;
  }

  /** Writes the header afresh, after the columns have changed places. */
  replaceHeader(words: readonly string[]): this {
    const at = this.headerLine();
    if (at >= 0) this.lines[at] = `# ${words.join(' ')}`;
    return this;
  }

  dropFirstColumn(): this {
    for (const index of this.rowLines) {
      const [first, second] = numberSpans(this.lines[index], this.kind);
      if (second) this.lines[index] = this.lines[index].slice(0, first.start) + this.lines[index].slice(second.start);
    }
    const at = this.headerLine();
    if (at >= 0) this.lines[at] = this.lines[at].replace(/^[^,;\s]*[,;\s]+/, '');
    return this.touch();
  }

  /** Turns lines, counted from 1, into comments. */
  commentOut(lines: Iterable<number>): this {
    for (const line of lines) this.lines[line - 1] = `# ${this.lines[line - 1]}`;
    return this.touch();
  }

  toFile(): ModelFile {
    if (!this.isChanged) return this.file;
    forgetTable(this.file);
    const text = this.mark + this.lines.map((line, index) => line + this.ends[index]).join('');
    return editedFile(this.file, encodeText(text, this.encoding));
  }
}

export function updateTable(
  file: ModelFile,
  kind: Kind,
  rows: Iterable<number>,
  update: (values: number[], row: number) => void,
): ModelFile {
  const table = tableOf(file, kind);
  return table.plain ? updatePlain(file, table, rows, update) : new TableText(file, kind).update(rows, update).toFile();
}
