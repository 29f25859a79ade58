/** The shapes that programs see, in the command's JSON and from the package. Keys may be added, never changed. */

/** Lengths are ENU metres and angles degrees, one entry for each row of the layout. */
export interface ResolvedFeed {
  measured: number[][];
  true: number[][];
  /** Gain, phase, and the time-variable deviation of each. */
  gainPhase: number[][];
  /** Real and imaginary. */
  apodisation: number[][];
  /** Three Euler angles. */
  feedAngle: number[][];
  cableLengthError: number[];
}

export interface ResolvedDesign {
  x: ResolvedFeed;
  y: ResolvedFeed;
  elementTypes: number[];
  mountTypes: ('F' | 'A')[];
  /** Azimuth and elevation. */
  permittedBeams: number[][];
  noiseFrequencies: number[];
  rms: number[];
  /** None, one shared by every row, or one for each row. */
  children: ResolvedDesign[];
}

export interface ResolvedStation {
  /** Its folder's name without a leading `station345_`, or null if it has no folder of its own. */
  name: string | null;
  measured: number[];
  true: number[];
  /** For the X and Y feeds. */
  cableLengthError: number[];
  /** An index into `designs`, or -1 where a broken model has no folder for the station. */
  design: number;
}

export interface ResolvedModel {
  /** Longitude, latitude and altitude. */
  position: number[];
  stations: ResolvedStation[];
  designs: ResolvedDesign[];
}

export type Severity = 'error' | 'warning' | 'note';

export interface ReportedProblem {
  severity: Severity;
  code: string;
  /** From the model's root, with `/`. The root itself is "". */
  path: string;
  /** Counted from 1. */
  line?: number;
  message: string;
  /** A repair needs no decision. */
  fixable: boolean;
  /** Every path with this fault, `path` first. */
  paths: string[];
}

/** One edit. docs/steps.md gives the keys of each kind. */
export interface RecipeStep {
  do: string;
  /** Names, patterns with `*`, or row numbers. */
  stations?: readonly (string | number)[];
  inside?: 'station' | 'tile';
  where?: string;
  feed?: 'x' | 'y' | 'both';
  [key: string]: unknown;
}

export interface Recipe {
  version: 1;
  steps: readonly RecipeStep[];
}

/** How a table was read: which column became what. */
export interface TableReading {
  rows: number;
  /** The lines of its first and last rows, from 1. */
  lines: [number, number];
  columns: {
    /** From 1. */
    column: number;
    heading: string;
    /** Null for a column that was left out. */
    quantity: string | null;
    /** The unit that the file's numbers were taken to be in. */
    unit: string;
    /** The file's numbers count the other way, as west or clockwise. */
    isReversed: boolean;
  }[];
}
