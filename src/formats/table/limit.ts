import { refuse } from '../../util/errors';

export const LARGEST_TABLE = 5e7;

export function requireSmallTable(size: number): void {
  if (size > LARGEST_TABLE) refuse('It is larger than 50 MB, which is the limit for a table.');
}

export const MOST_LINES = 2e6;

/** Short lines cost far more memory than their bytes. */
export function requireFewLines(text: string): void {
  const end = text.includes('\n') ? '\n' : '\r';
  for (let [count, at] = [0, text.indexOf(end)]; at >= 0; at = text.indexOf(end, at + 1))
    if (++count > MOST_LINES) refuse('It has more than 2,000,000 lines, which is the limit for a table.');
}

/** One of the tables that a file holds, such as a workbook's sheet. */
export interface Part {
  readonly name: string;
  readonly text: string;
  /** It has no numbers of its own, so it is not chosen while another has some. */
  readonly isNotes?: boolean;
}
