import { rootLevel } from '../model/level';
import { type StationKey, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { range } from '../util/numbers';
import type { Step } from './all-steps';
import { rearrangedBy } from './apply';
import type { CautionCode } from './define';

/** An edit as the history lists it. One that is switched off or unfit leaves the model as it was. */
export interface Edit {
  readonly label: string;
  readonly steps: readonly Step[];
  readonly isOff?: boolean;
  /** Why it cannot be applied where it stands. With `allow`, the user can overrule that. */
  readonly unfit?: { readonly reason: string; readonly allow?: readonly CautionCode[] };
  /** Its steps name stations as a recipe does, where an edit in the page names them as the tree does. */
  readonly isReplayed?: boolean;
  /** Kept while it is not applied: stands for the earlier steps that gave rows the numbers that it uses. */
  readonly numbering?: number;
}

export const isApplied = ({ isOff, unfit }: Edit): boolean => !isOff && !unfit;

/** One state of the model, with the edit that led to it. `view` is whatever the editor wants back with it. */
export interface HistoryEntry<View> extends Edit {
  readonly model: Folder;
  readonly view: View;
}

/** Models share all that an edit left alone, so undo only moves a pointer. */
export interface History<View> {
  readonly entries: readonly HistoryEntry<View>[];
  readonly at: number;
  /** The last change to the list itself, which Undo takes back from position `at`. It lasts until the page is closed. */
  readonly revision?: Revision<View>;
  /** Such a change that was undone, for Redo. */
  readonly undone?: Revision<View>;
}

interface Revision<View> {
  readonly label: string;
  readonly at: number;
  readonly other: History<View>;
}

export const startHistory = <View>(model: Folder, view: View, steps: readonly Step[] = []): History<View> => ({
  entries: [
    { label: steps[0]?.do === 'import' ? 'Import' : steps.length > 0 ? 'New model' : 'Open', steps, model, view },
  ],
  at: 0,
});

export const currentModel = <View>({ entries, at }: History<View>): Folder => entries[at].model;

/** `viewBefore` is what undo returns to. With `merge`, the entry continues the last one, as held arrow keys do. */
export function record<View>(
  history: History<View>,
  entry: HistoryEntry<View>,
  viewBefore: View,
  merge = false,
): History<View> {
  if (entry.model === currentModel(history)) return history;
  const kept = history.entries.slice(0, history.at + 1);
  const revision = history.revision && history.revision.at <= history.at ? history.revision : undefined;
  if (merge && history.at > 0 && revision?.at !== history.at && isApplied(kept[history.at]))
    return {
      entries: kept.with(history.at, { ...entry, steps: [...kept[history.at].steps, ...entry.steps] }),
      at: history.at,
      revision,
    };
  return {
    entries: [...kept.with(history.at, { ...kept[history.at], view: viewBefore }), entry],
    at: history.at + 1,
    revision,
  };
}

/** Replaces the list, as one thing to undo. */
export const revised = <View>(
  other: History<View>,
  label: string,
  entries: History<View>['entries'],
  at: number,
): History<View> => ({
  entries,
  at,
  revision: { label, at, other },
});

export function travel<View>(history: History<View>, by: number): History<View> {
  return history.entries[history.at + by] ? { ...history, at: history.at + by } : history;
}

/** What Undo (−1) or Redo (1) would lead to, and its name. */
export function undoOrRedo<View>(
  history: History<View>,
  by: -1 | 1,
): { label: string; history: History<View> } | undefined {
  const { entries, at, revision, undone } = history;
  const { label, other } = (by < 0 ? revision?.at === at && revision : undone?.at === at && undone) || {};
  if (other)
    return {
      label: label!,
      history: by < 0 ? { ...other, undone: { label: label!, at: other.at, other: history } } : other,
    };
  return entries[at + by] && { label: entries[Math.max(at, at + by)].label, history: travel(history, by) };
}

export const appliedSteps = (edits: readonly Edit[]): Step[] => edits.filter(isApplied).flatMap(({ steps }) => steps);

export const stepsSoFar = <View>({ entries, at }: History<View>): Step[] => appliedSteps(entries.slice(1, at + 1));

/** The last station on a design answers to the design's name, which in one run of steps would also mean those split off it. */
export function withoutDesignNames<View>({ entries }: History<View>, index: number): Step[] {
  const { steps } = entries[index];
  const [before, ...earlier] = entries.slice(0, index).toReversed();
  if (!before || entries[index].isReplayed || !rootLevel(before.model).pairing.typeMap) return [...steps];
  const certain = (key: StationKey): StationKey => {
    const rows = String(key).includes('*') ? [] : stationsNamed(before.model, key);
    return rows.length === 1 && earlier.some(({ model }) => stationsNamed(model, key).length > 1) ? rows[0] : key;
  };
  return steps.map((step, at) =>
    'stations' in step && step.stations && !rearrangedBy(steps.slice(0, at)).root
      ? { ...step, stations: step.stations.map(certain) }
      : step,
  );
}

/** With the step that made the model, if one did. */
export const recipeSoFar = <View>(history: History<View>): Step[] =>
  range(history.at + 1).flatMap((index) =>
    isApplied(history.entries[index]) ? withoutDesignNames(history, index) : [],
  );
