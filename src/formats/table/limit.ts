import { refuse } from '../../util/errors';

export const LARGEST_TABLE = 5e7;

export function requireSmallTable(size: number): void {
  if (size > LARGEST_TABLE) refuse('It is larger than 50 MB, which is the limit for a table.');
}

/** One of the tables that a file holds, such as a workbook's sheet. */
export interface Part {
  readonly name: string;
  readonly text: string;
  /** It has no numbers of its own, so it is not chosen while another has some. */
  readonly isNotes?: boolean;
}
