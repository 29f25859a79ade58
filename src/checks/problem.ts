import type { ReportedProblem, Severity } from '../api-types';
import type { Place } from '../model/kinds';
import type { Folder } from '../model/tree';
import type { OfferedRepair, Repair } from './repair';

/** The problem codes of a check, each with its severity. Programs rely on these names: add to them, never change them. */
export type Codes = Readonly<Record<string, Severity>>;

/** One fault in one place. Its path is relative to the folder that was checked. */
interface Finding<Code extends string> {
  readonly code: Code;
  readonly path: string;
  readonly message: string;
  readonly line?: number;
  /** The row of the folder's layout that it concerns. */
  readonly row?: number;
  readonly repairs?: readonly Repair[];
  /** The first repair needs no decision. */
  readonly fixable?: boolean;
  /** Findings with one code and group are one problem. By default the group is the file's name. */
  readonly group?: string;
}

export type FindingOf<Own extends Codes> = Finding<keyof Own & string>;

export interface Subject {
  readonly folder: Folder;
  readonly place: Place;
  /** Of OSKAR. */
  readonly version: string;
}

interface Checking<Code extends string> {
  /** One of a `folder` is run in each, may look only there and below, and is remembered. One of the `model` is run at its root. */
  readonly scope: 'folder' | 'model';
  readonly codes: Codes;
  find(subject: Subject): readonly Finding<Code>[];
}

export type Check<Own extends Codes = Codes> = Checking<keyof Own & string>;

/** A problem as plain data, which can leave a worker. */
export interface ListedProblem extends ReportedProblem {
  row?: number;
  repairs: readonly OfferedRepair[];
}

export interface Problem extends ListedProblem {
  repairs: readonly Repair[];
}

export const asData = (problem: Problem): ListedProblem => ({
  ...problem,
  repairs: problem.repairs.map(({ run: _run, ...offered }) => offered),
});

export function reported({ severity, code, path, line, message, fixable, paths }: ListedProblem): ReportedProblem {
  return { severity, code, path, ...(line !== undefined && { line }), message, fixable, paths };
}

export const countOf = (problems: readonly ReportedProblem[], severity: Severity): number =>
  problems.filter((problem) => problem.severity === severity).length;

/** Errors that concern only what OSKAR does with a model whose own numbers are clear. */
const CLEAR_DESPITE: readonly string[] = ['type-out-of-range', 'stray-harp-file'];

export const leavesMeaningUnclear = ({ severity, fixable, code }: ListedProblem): boolean =>
  severity === 'error' && !fixable && !CLEAR_DESPITE.includes(code);

export const LINKS_HINT =
  'If the model has links, open it as a zip or with "oskar-model open": a browser leaves them out of a folder.';
