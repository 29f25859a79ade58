import type { Folder } from '../model/tree';

/** One state of the model, named for the edit that led to it. `view` is whatever the editor wants back with it. */
export interface Step<View> {
  readonly label: string;
  readonly model: Folder;
  readonly view: View;
}

/** Models share all that an edit left alone, so undo only moves a pointer. */
export interface History<View> {
  readonly steps: readonly Step<View>[];
  readonly at: number;
}

export const startHistory = <View>(model: Folder, view: View): History<View> => ({
  steps: [{ label: 'Open', model, view }],
  at: 0,
});

export const currentModel = <View>({ steps, at }: History<View>): Folder => steps[at].model;

/** `viewBefore` is what undo returns to. With `merge`, the step continues the last one, as held arrow keys do. */
export function record<View>(history: History<View>, step: Step<View>, viewBefore: View, merge = false): History<View> {
  if (step.model === currentModel(history)) return history;
  const kept = history.steps.slice(0, history.at + 1);
  if (merge && history.at > 0) return { steps: kept.with(history.at, step), at: history.at };
  return { steps: [...kept.with(history.at, { ...kept[history.at], view: viewBefore }), step], at: history.at + 1 };
}

export function travel<View>(history: History<View>, by: number): History<View> {
  return history.steps[history.at + by] ? { ...history, at: history.at + by } : history;
}
