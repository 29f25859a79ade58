import { InputError } from '../../util/errors';

/** What a user can say about a table to correct its reading. Steps have these as keys, and commands as options. */
export interface Corrections {
  /** A workbook's sheet, or a LOFAR file's antenna field. */
  readonly sheet?: string;
  /** The lines that hold the rows, such as "3-20,25". */
  readonly lines?: string;
  readonly commas?: 'decimal' | 'thousands';
  /** For a heading, or for "column 3", the heading to read in its place. An empty one leaves the column out. */
  readonly columns?: Readonly<Record<string, string>>;
}

/** Something that a file does not say clearly, and the user must. The page has a control for each `key`. */
export class Question extends InputError {
  constructor(
    cause: string,
    readonly key: keyof Corrections | 'site' | 'zone' | 'datum' | 'frame' | 'inside' | 'skipsUnmatched',
    /** The start of a sentence that ends with the key and a value for it. */
    readonly advice: string,
    readonly examples: readonly (string | true | Readonly<Record<string, string>>)[],
  ) {
    super(cause);
  }

  /** The message, and how to answer in a recipe. */
  get withKeys(): string {
    const answers = this.examples.map((value) => `"${this.key}": ${JSON.stringify(value)}`);
    return `${this.message} ${this.advice} ${answers.join(' or ')}.`;
  }
}

export function askWhichLines(cause: string, first: number, last: number): never {
  throw new Question(cause, 'lines', 'Correct the file, or choose the rows with', [
    `${first}-${Math.max(first, last)}`,
  ]);
}

/** Asks about one row, which may be left out. With `mayStay` it may also be a row after all. */
export function askWithout(
  cause: string,
  rows: readonly { readonly line: number }[],
  at: number,
  mayStay = false,
): never {
  const rangeOf = (some: typeof rows): string[] => (some.length > 0 ? [`${some[0].line}-${some.at(-1)!.line}`] : []);
  const others = [...rangeOf(rows.slice(0, at)), ...rangeOf(rows.slice(at + 1))].join();
  const advice = `Correct the file, or leave that line out${mayStay ? ' or keep it' : ''} with`;
  throw new Question(cause, 'lines', advice, [others, ...(mayStay ? rangeOf(rows) : [])]);
}
