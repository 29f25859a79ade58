import type { ReportedProblem, Severity } from '../api-types';
import type { OfferedRepair, Repair } from './repair';

/** Every problem code and its severity. Programs rely on these names: add to them, never change them. */
export const CODES = {
  'misread-text': 'error',
  'empty-cell': 'error',
  'short-row': 'error',
  'not-a-number': 'error',
  'ambiguous-commas': 'error',
  'index-column': 'error',
  'column-order': 'error',
  'impossible-value': 'error',
  'missing-position': 'error',
  'position-rows': 'error',
  'missing-layout': 'error',
  'empty-layout': 'error',
  'row-count': 'error',
  'folder-count': 'error',
  'type-map-range': 'error',
  'misnamed-file': 'error',
  'hidden-folder': 'error',
  'line-after-feed-angle': 'error',
  'missing-noise-frequencies': 'error',
  'noise-count': 'error',
  'damaged-pattern': 'error',
  'title-or-row': 'error',
  'nested-model': 'error',
  'stray-harp-file': 'error',
  'type-out-of-range': 'error',
  'wave-name': 'error',
  'wave-orders': 'error',
  'damaged-gain-table': 'error',
  'gain-table-rows': 'error',
  'ecef-as-enu': 'warning',
  'utm-as-enu': 'warning',
  'wgs84-as-enu': 'warning',
  'far-from-site': 'warning',
  'swapped-site': 'warning',
  'height-offset': 'warning',
  'same-place': 'warning',
  'zero-weights': 'warning',
  'surplus-columns': 'warning',
  'folder-order': 'warning',
  'misplaced-file': 'warning',
  'overridden-file': 'warning',
  'near-miss-name': 'warning',
  'outside-link': 'warning',
  'frequencies-not-in-hz': 'warning',
  'beam-below-horizon': 'warning',
  'ignored-by-version': 'warning',
  'refused-by-version': 'warning',
  'type-without-pattern': 'warning',
  'pattern-for-one-feed': 'warning',
  'incomplete-spherical-wave': 'warning',
  'unfitted-samples': 'warning',
  'copied-into-itself': 'warning',
  'inherited-heights': 'warning',
  'off-the-ground': 'warning',
  'embedded-without-types': 'warning',
  'unused-y-gains': 'warning',
  'unused-design': 'note',
  'missing-rms': 'note',
  'feed-angle-on-tiles': 'note',
  'site-at-sea': 'note',
  'wide-and-flat': 'note',
  'single-station': 'note',
  'hdf5-not-read': 'note',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;

/** One fault in one place. Its path is relative to the folder that was checked. */
export interface Finding {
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

/** A problem as plain data, which can leave a worker. */
export interface ListedProblem extends ReportedProblem {
  code: Code;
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
const CLEAR_DESPITE: readonly Code[] = ['type-out-of-range', 'stray-harp-file'];

export const leavesMeaningUnclear = ({ severity, fixable, code }: ListedProblem): boolean =>
  severity === 'error' && !fixable && !CLEAR_DESPITE.includes(code);

export const LINKS_HINT =
  'If the model has links, open it as a zip or with "oskar-model open": a browser leaves them out of a folder.';
