import { create } from 'zustand';
import type { ImportReport, ObservationFiles } from '../edits/import-observation';
import type { Folder } from '../model/tree';
import { messageOf } from '../util/errors';
import type { Progress } from '../util/progress';
import { Cancelled } from '../workers/lane';

/** What is on screen besides the model: tabs, dialogs, messages and progress. */

export type Tab =
  | 'table'
  | 'problems'
  | 'changes'
  | 'history'
  | 'compare'
  | 'files'
  | 'beam'
  | 'band'
  | 'uv'
  | 'patterns'
  | 'gains'
  | 'noise'
  | 'pointings';

export interface Notice {
  id: number;
  tone: 'error' | 'info';
  text: string;
}

export interface Question {
  title: string;
  lines: readonly string[];
  /** The first is the suggested one. */
  choices: readonly string[];
  answer(choice: number | undefined): void;
}

export interface Task {
  label: string;
  fraction?: number;
  cancel(): void;
}

export interface DroppedFile {
  name: string;
  bytes: Uint8Array;
}

export interface DroppedTable {
  /** Empty for a paste. */
  name: string;
  text: string;
  /** What its columns hold, where the place of a paste says so. */
  columns?: Readonly<Record<string, string>>;
}

/** What a model is opened for. */
export type Purpose = 'open' | 'compare' | 'add' | 'design';

export interface DroppedObservation extends ImportReport {
  name: string;
  files: ObservationFiles;
  model: Folder;
  purpose: Purpose | 'ask';
}

export type DialogName =
  | 'new'
  | 'site'
  | 'palette'
  | 'shortcuts'
  | 'import'
  | 'observation'
  | 'run'
  | 'figure'
  | 'seeds'
  | 'manual'
  | 'rename';

export interface Ui {
  tab: Tab;
  /** With `away`, the view has the whole window. */
  dock: 'normal' | 'closed' | 'full' | 'away';
  dialog: DialogName | null;
  /** The id of the tool that takes the inspector's place. */
  tool: string | null;
  question: Question | null;
  /** What the tree is filtered by. */
  treeQuery: string;
  task: Task | null;
  notices: readonly Notice[];
  /** The file in the text editor. */
  openFile: { path: string; line?: number } | null;
  /** A dropped file, waiting for the panel that reads it. */
  antennaList: DroppedTable | null;
  observation: DroppedObservation | null;
  patternInput: readonly DroppedFile[] | null;
  /** A table that the open tool is previewing. */
  droppedTable: DroppedTable | null;
  /** The history's entry, and the step in it, that the tool `revise` shows. */
  revising: readonly [entry: number, step: number];
  /** The page of the manual that is open, with any part of it after a `#`. */
  manualPage: string;
}

export const useUi = create<Ui>(() => ({
  tab: 'table',
  dock: 'normal',
  dialog: null,
  tool: null,
  question: null,
  treeQuery: '',
  task: null,
  notices: [],
  openFile: null,
  antennaList: null,
  observation: null,
  patternInput: null,
  droppedTable: null,
  revising: [0, 0],
  manualPage: 'tutorial.md',
}));

export const showTab = (tab: Tab): void =>
  useUi.setState(({ dock }) => ({ tab, dock: dock === 'full' ? dock : 'normal' }));
export const showDialog = (dialog: DialogName | null): void =>
  useUi.setState({ dialog, antennaList: null, observation: null });

/** Makes sure that the view is on screen, since tools preview there. */
export const openTool = (tool: string, droppedTable: DroppedTable | null = null): void =>
  useUi.setState(({ dock }) => ({ tool, droppedTable, dock: dock === 'away' ? 'closed' : dock }));

export const showManual = (manualPage: string): void => useUi.setState({ manualPage, dialog: 'manual' });

export function showFile(path: string, line?: number): void {
  useUi.setState({ openFile: { path, line } });
  showTab('files');
}

let lastNotice = 0;

export const dismiss = (id: number): void =>
  useUi.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));

/** An error stays until it is dismissed, another message replaces it, or the user goes on to something else. */
export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  const id = ++lastNotice;
  useUi.setState({ notices: [{ id, tone, text }] });
  if (tone === 'info') setTimeout(() => dismiss(id), 5000);
}

export const dropErrors = (): void =>
  useUi.setState(({ notices }) => ({ notices: notices.filter(({ tone }) => tone !== 'error') }));

useUi.subscribe((now, before) => {
  if ((now.tool && now.tool !== before.tool) || (now.dialog && now.dialog !== before.dialog)) dropErrors();
});

/** Cancelling, whether a task or a file picker, is not a failure. */
export function report(error: unknown, context = ''): void {
  if (error instanceof Cancelled || (error instanceof DOMException && error.name === 'AbortError')) return;
  notify(`${context} ${messageOf(error)}`.trim(), 'error');
}

/** Resolves to the index of the choice, or undefined on Cancel. */
export function ask(title: string, lines: readonly string[], choices: readonly string[]): Promise<number | undefined> {
  useUi.getState().question?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (choice: number | undefined): void => {
      useUi.setState({ question: null });
      resolve(choice);
    };
    useUi.setState({ question: { title, lines, choices, answer } });
  });
}

/** Shows progress and a Cancel button while work runs. */
export async function runTask<Result>(
  label: string,
  cancel: () => void,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const stop = (): void => cancel();
  const isShown = (): boolean => useUi.getState().task?.cancel === stop;
  useUi.setState({ task: { label, cancel: stop } });
  try {
    return await work((fraction) => isShown() && useUi.setState({ task: { label, cancel: stop, fraction } }));
  } finally {
    if (isShown()) useUi.setState({ task: null });
  }
}
