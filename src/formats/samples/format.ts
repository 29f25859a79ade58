import type { Corrections } from '../table/question';
import type { Reading } from '../table/reading';

/** What every format of pattern samples gives. */

/** One of a file's patterns. Its table is read only when it is asked for. */
export interface Pattern {
  /** Undefined where the file does not say. */
  readonly hertz?: number;
  read(): Reading;
  readonly notes?: readonly string[];
}

export interface SampleFormat {
  /** From the start of a file. */
  recognises(start: string): boolean;
  patterns(text: string, corrections: Corrections): Pattern[];
}

export const noteOnAxes = (given: string): string =>
  `The file gives its own ${given}, which is not applied: θ and φ are taken about the antenna's own place and axes, with x east.`;

/** Whether text holds just these numbers. */
export const holds = (text: string, ...numbers: number[]): boolean =>
  (text.match(/[-+.\d][-+.\de]*/gi) ?? []).every((value, at) => Math.abs(Number(value) - numbers[at]) < 1e-9);
