import { rootLevel } from '../model/level';
import { type StationKey, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { range } from '../util/numbers';
import type { Step } from './all-steps';
import { rearrangedBy } from './apply';

/** One state of the model, named for the edit that led to it. `view` is whatever the editor wants back with it. */
export interface HistoryEntry<View> {
  readonly label: string;
  /** What led here from the entry before. */
  readonly steps: readonly Step[];
  readonly model: Folder;
  readonly view: View;
}

/** Models share all that an edit left alone, so undo only moves a pointer. */
export interface History<View> {
  readonly entries: readonly HistoryEntry<View>[];
  readonly at: number;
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
  if (merge && history.at > 0)
    return {
      entries: kept.with(history.at, { ...entry, steps: [...kept[history.at].steps, ...entry.steps] }),
      at: history.at,
    };
  return { entries: [...kept.with(history.at, { ...kept[history.at], view: viewBefore }), entry], at: history.at + 1 };
}

export function travel<View>(history: History<View>, by: number): History<View> {
  return history.entries[history.at + by] ? { ...history, at: history.at + by } : history;
}

export const stepsSoFar = <View>({ entries, at }: History<View>): Step[] =>
  entries.slice(1, at + 1).flatMap(({ steps }) => steps);

/** The last station on a design answers to the design's name, which in one run of steps would also mean those split off it. */
function withoutDesignNames<View>({ entries }: History<View>, index: number): Step[] {
  const { steps } = entries[index];
  const [before, ...earlier] = entries.slice(0, index).toReversed();
  if (!before || !rootLevel(before.model).pairing.typeMap) return [...steps];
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
  range(history.at + 1).flatMap((index) => withoutDesignNames(history, index));
