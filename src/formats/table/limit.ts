import { refuse } from '../../util/errors';

export const LARGEST_TABLE = 5e7;

export function requireSmallTable(size: number): void {
  if (size > LARGEST_TABLE) refuse('It is larger than 50 MB, which is the limit for a table.');
}

const MOST_LINES = 2e6;
const LONGEST_LINE = 2e5;
const MOST_CELLS = 25e6;

/** Short lines cost far more memory than their bytes. */
export function requireFewLines(text: string): void {
  let [count, start] = [0, 0];
  for (const { index } of text.matchAll(/\r{0,3}\n|\r|$/g)) {
    if (count++ > MOST_LINES) refuse('It has more than 2,000,000 lines, which is the limit for a table.');
    if (index - start > LONGEST_LINE)
      refuse(`Line ${count} has more than 200,000 characters, which is the limit for a table.`);
    start = index;
  }
}

/** For formats that leave out their empty cells. */
export function requireFewCells(rows: number, columns: number): void {
  if (rows > MOST_LINES || rows * columns > MOST_CELLS)
    refuse('It has more than 2,000,000 rows or 25,000,000 cells, which is the limit for a table.');
}

/** One of the tables that a file holds, such as a workbook's sheet. */
export interface Part {
  readonly name: string;
  readonly text: string;
  /** It has no numbers of its own, so it is not chosen while another has some. */
  readonly isNotes?: boolean;
}
