import type { TableReading } from '../api-types';
import type { Fixed } from '../checks/fix';
import { isRandomFormula, readsFeedValues } from '../edits/formulas';
import type { Rearranged } from '../edits/revert';
import type { FeedChoice } from '../edits/values';
import type { Reading } from '../formats/table/reading';
import type { Place } from '../model/kinds';
import type { Level } from '../model/level';
import type { Folder } from '../model/tree';
import { entriesOf, type Filled, type Given, type Keys, type Values } from '../util/keys';
import type { Progress } from '../util/progress';
import { Random } from '../util/random';
import { SplitDesigns } from './split-designs';
import { placeOfTarget, TARGET_KEYS, type Target, type TargetType } from './target';

/** A step is an edit as data: what to do, to which rows and feeds, with which values. Each is defined once, with `defineStep`. */

/** What a step does only with the user's permission, which it records in `allow`. */
export const CAUTIONS = {
  'ordered-data': { title: 'HARP data depends on the order of these rows', answer: 'Edit anyway' },
  'unused-designs': { title: 'Delete the unused designs?', answer: 'Delete them' },
  'guessed-noise': { title: 'The noise must be guessed', answer: 'Go on' },
  'paired-files': { title: 'Other changes go back too', answer: 'Revert them' },
  'y-gains': { title: "This also changes the Y feed's gains", answer: 'Edit anyway' },
} as const;

export type CautionCode = keyof typeof CAUTIONS;

/** What steps may draw on besides the model. */
export interface StepSources {
  /** The model as it was opened. */
  readonly original: Folder;
  readonly rearranged: Rearranged;
  readonly supplied: Folder;
}

/** What a run of steps gives to each. */
export interface RunContext extends StepSources {
  readonly model: Folder;
  /** For a preview: edit only the folders of these stations. Each gets the result that it would get in a full run. */
  readonly only?: readonly number[];
  readonly progress?: Progress;
  /** Told of each station that a step has edited, while its numbers are at hand. It returns a folder with the same contents. */
  finishStation?(after: Folder, before: Folder): Folder;
  readonly splitDesigns: SplitDesigns;
  caution(code: CautionCode, message: string): void;
  /** Says something that the user may not expect, and that needs no permission. */
  note(message: string): void;
  noteReading(reading: TableReading): void;
  noteFixed(fixed: readonly Fixed[]): void;
}

/** One of the layouts that a step's target stands for. */
export interface Layout {
  readonly level: Level;
  /** The target's rows there, ascending, and in the order that the step lists them. */
  readonly rows: readonly number[];
  readonly listed: readonly number[];
  readonly feed: FeedChoice;
  readonly random: Random;
}

export interface StepContext extends RunContext {
  /** The stations that `stations` and `where` pick, for a step whose target is stations. */
  stations(): number[];
  /** Carries an edit of one layout to the whole target. `changes` narrows the target, or gives a model that was prepared for it. */
  eachLayout(edit: (layout: Layout) => Folder, changes?: { stations?: readonly number[]; model?: Folder }): Folder;
}

/** How a step appears in the Tools menu, where its form is drawn from its keys. */
export interface MenuEntry<Checked> {
  readonly title: string;
  readonly group: 'layout' | 'stations' | 'weights' | 'antennas' | 'formulas';
  /** A line of help, under the title. */
  readonly summary: string;
  /** Starts its button, before "3 of 18 stations". `verbInside` is for when it acts on what is in them. */
  readonly verb: string;
  readonly verbInside?: string;
  /** Further words that find it. */
  readonly keywords?: string;
  /** The rows that it is likeliest meant for, where that is not the stations' own. */
  readonly prefers?: 'array' | 'elements';
  /** Its result can lie anywhere, so the view follows the preview. */
  readonly refitsView?: boolean;
  /** The field that shows its effect in the view. */
  shows?(step: Checked): string | undefined;
}

interface Description<Checked> {
  readonly about: string;
  /** It starts a recipe that is run without a model. */
  readonly makesModel?: boolean;
  /** It makes no sense for the array's own rows. */
  readonly isInsideOnly?: boolean;
  /** It is about the folders that rows use, and elements have none. */
  readonly isOfFolders?: boolean;
  /** Only the array and stations have what it sets. */
  readonly isAboveTiles?: boolean;
  /** It changes the number or order of its target's rows, or else ties files together as the function says. */
  readonly rearranges?: true | ((step: Checked) => keyof Rearranged | 'anywhere' | undefined);
  readonly menu?: MenuEntry<Checked>;
  /** Values that its form fills in at one click, by their labels. */
  readonly examples?: Readonly<Record<string, Values>>;
  /** Whether what it writes can differ between the X and Y feeds. */
  isPerFeed?(step: Checked, place: Place): boolean;
  /** Whether a feed that it cannot obey in full is only noted. Saved recipes and programs give one in these cases. */
  mayIgnoreFeed?(step: Checked, place: Place): boolean;
  /** Whether it draws random numbers, apart from any in `where`. */
  isRandom?(step: Checked): boolean;
  /** Whether each station gets a result of its own, without any random number. */
  isVaried?(step: Checked): boolean;
  /** How it reads the table that it holds, if it holds one, for its form to show. */
  readTable?(step: Checked, model: Folder): Reading | undefined;
  /** Names the quantity being drawn, so that one seed gives unrelated numbers for different ones. */
  stream?(step: Checked): string;
  /** In words, for the history. The default is the menu's title and the target. */
  describe?(step: Checked, target: string, model: Folder): string;
}

type AllKeys<K, Type extends TargetType> = Omit<(typeof TARGET_KEYS)[Type], keyof K> & K;

type Specification<
  Id,
  K extends Keys,
  Type extends TargetType,
  Checked = Filled<AllKeys<K, Type>>,
> = Description<Checked> & {
  /** Recipes name a step by this, so it never changes. */
  readonly id: Id;
  readonly target: Type;
  /** Their defaults and choices may depend on where the step acts. */
  readonly keys: K | ((place: Place) => K);
} & (
    | { run(step: Checked, context: StepContext): Folder }
    /** Short for a `run` that does nothing but `eachLayout`. */
    | { edit(step: Checked, layout: Layout, context: StepContext): Folder }
  );

/** A step whose keys have been checked and filled in. */
export type CheckedStep = Target & Values;

export interface StepDefinition<Written = unknown> extends Description<CheckedStep> {
  readonly id: string;
  readonly target: TargetType;
  /** Never set: it carries the type of the step as it is written. */
  readonly written?: Written;
  ownKeys(place: Place): Keys;
  run(step: CheckedStep, context: StepContext): Folder;
}

export function defineStep<const Id extends string, K extends Keys, Type extends TargetType>(
  specification: Specification<Id, K, Type>,
): StepDefinition<{ readonly do: Id } & Given<AllKeys<K, Type>>> {
  const { keys, ...rest } = specification as unknown as Specification<Id, Keys, Type, CheckedStep>;
  return {
    ...rest,
    ownKeys: typeof keys === 'function' ? keys : () => keys,
    run: 'run' in rest ? rest.run : (step, context) => context.eachLayout((layout) => rest.edit(step, layout, context)),
  };
}

/** The keys of its target, and its own. */
export const keysOf = (definition: StepDefinition, place: Place): Keys => ({
  ...TARGET_KEYS[definition.target],
  ...definition.ownKeys(place),
});

export const drawsAtRandom = (definition: StepDefinition, step: CheckedStep): boolean =>
  !!definition.isRandom?.(step) || isRandomFormula(step.where);

/** Whether choosing a feed makes a difference: to what the step writes, or to what its formulas read. */
export function obeysFeed(definition: StepDefinition, step: CheckedStep): boolean {
  const place = placeOfTarget(step);
  return (
    !!definition.isPerFeed?.(step, place) ||
    entriesOf(keysOf(definition, place)).some(
      ([name, { type }]) =>
        type === 'formula' &&
        definition.target !== 'layouts' &&
        readsFeedValues(step[name] as string | undefined, definition.target === 'wholeStations' ? 'root' : place),
    )
  );
}
