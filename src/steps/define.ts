import * as v from 'valibot';
import type { Fixed } from '../checks/fix';
import type { Rearranged } from '../edits/revert';
import { bytesOf, type ModelFile } from '../model/file';
import { decodeText } from '../model/text/encoding';
import { find, type Folder } from '../model/tree';
import { refuse } from '../util/errors';
import type { Progress } from '../util/progress';

/** A step is an edit as data: what to do, to which rows and feeds, with which values. */

export interface Step {
  readonly do: string;
  readonly [key: string]: unknown;
}

/** What a step may do only with the user's leave, which it records in `allow`. */
export const CAUTIONS = {
  'ordered-data': { title: 'HARP data depends on the order of these rows', answer: 'Edit anyway' },
  'unused-designs': { title: 'Delete the unused designs?', answer: 'Delete them' },
  'guessed-noise': { title: 'The noise must be guessed', answer: 'Go on' },
  'paired-files': { title: 'Other changes go back too', answer: 'Revert them' },
} as const;

export interface Caution {
  readonly kind: keyof typeof CAUTIONS;
  readonly message: string;
}

/** What steps may draw on besides the model. */
export interface StepSources {
  /** The model as it was opened. */
  readonly original: Folder;
  readonly rearranged: Rearranged;
  /** The files and models that steps name, under `suppliedName`. A step can read nothing else. */
  readonly supplied: Folder;
}

export interface StepContext extends StepSources {
  /** For a preview: edit only the folders of these stations. Each gets the result that it would get in a full run. */
  readonly only?: readonly number[];
  readonly progress?: Progress;
  /** Told of each station that a step has edited, while its numbers are at hand. It returns a folder with the same contents. */
  finishStation?(after: Folder, before: Folder): Folder;
  caution(caution: Caution): void;
  noteFixed(fixed: readonly Fixed[]): void;
}

export interface StepInput {
  readonly path: string;
  readonly isModel?: boolean;
}

type Checked<Keys extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Keys, undefined>>;

export interface StepKind<Keys extends v.ObjectEntries = v.ObjectEntries> {
  readonly id: string;
  readonly about: string;
  readonly keys: Keys;
  /** Where it changes the number or order of rows. */
  rearranges?(step: Checked<Keys>): keyof Rearranged | 'anywhere' | undefined;
  inputs?(step: Checked<Keys>): StepInput[];
  /** In words, for the history. The model is the one that the step acts on. */
  describe(step: Checked<Keys>, model: Folder): string;
  run(model: Folder, step: Checked<Keys>, context: StepContext): Folder;
}

export const defineStep = <Keys extends v.ObjectEntries>(kind: StepKind<Keys>): StepKind => kind as unknown as StepKind;

/** A key with the sentence that documents it. */
export const key = <Schema extends v.GenericSchema>(about: string, schema: Schema): Schema => ({ ...schema, about });

export const FINITE = v.pipe(v.number(), v.finite());
export const INDEX = v.pipe(v.number(), v.integer(), v.minValue(0));
export const VECTOR = v.strictTuple([FINITE, FINITE, FINITE]);

export const suppliedName = (path: string): string => encodeURIComponent(path);

const notSupplied = (path: string): never => refuse(`It needs "${path}", which was not supplied.`);

export const suppliedFile = ({ supplied }: StepSources, path: string): ModelFile =>
  find(supplied.files, suppliedName(path)) ?? notSupplied(path);

export const suppliedText = (sources: StepSources, path: string): string =>
  decodeText(bytesOf(suppliedFile(sources, path))).text;

export const suppliedModel = ({ supplied }: StepSources, path: string): Folder =>
  find(supplied.folders, suppliedName(path)) ?? notSupplied(path);
