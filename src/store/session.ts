import { create } from 'zustand';
import type { FeedChoice } from '../edits/values';
import type { ModelContainer } from '../model/archive';
import type { Feed } from '../model/kinds';
import { childLevel, levelAt, rootLevel, sameAddress, type Address, type Level } from '../model/level';
import { folderOf, type Folder } from '../model/tree';
import { currentModel, type History } from '../steps/history';
import type { ExportState } from '../workers/saved-model';
import { settleDrafts } from './drafts';

/** The open model, its history, and what is selected in it. */

export interface Selection {
  /** The level whose rows the table shows. */
  readonly address: Address;
  /** Ascending. */
  readonly rows: readonly number[];
}

export interface OpenModel {
  /** Names this opening of the model, and its autosave. */
  readonly key: string;
  readonly name: string;
  readonly container: ModelContainer;
  readonly original: Folder;
  /** The state that exists outside the editor, as opened or last exported. A new model has none. */
  readonly safe: Folder | null;
  /** How that state came to be outside. A browser does not say whether a download arrived. */
  readonly safeAs: Exclude<ExportState, 'unexported'>;
  readonly history: History<Selection>;
  /** The files and models that the history's steps name. */
  readonly supplied: Folder;
  /** False while its files are still being read for the first time. */
  readonly isRead: boolean;
}

export interface Session {
  open: OpenModel | null;
  /** What a drag or a tool in progress would make of the model. */
  preview: Folder | null;
  /** Names a preview that waits for the user to apply or cancel it. Nothing else can be edited meanwhile. */
  previewOf: string | null;
  selection: Selection;
  feed: FeedChoice;
}

export const NOTHING_SELECTED: Selection = { address: [], rows: [] };
const NO_MODEL = folderOf();

export const useSession = create<Session>(() => ({
  open: null,
  preview: null,
  previewOf: null,
  selection: NOTHING_SELECTED,
  feed: 'both',
}));

export const modelOf = ({ open }: Session): Folder => (open ? currentModel(open.history) : NO_MODEL);
export const shownModelOf = (session: Session): Folder => session.preview ?? modelOf(session);
export const hasUnexported = (session: Session): boolean => !!session.open && modelOf(session) !== session.open.safe;
export const shownFeedOf = ({ feed }: Session): Feed => (feed === 'y' ? 'y' : 'x');

export const getModel = (): Folder => modelOf(useSession.getState());
export const getSelection = (): Selection => useSession.getState().selection;

/** The deepest level along an address that exists. */
export function nearestLevel(model: Folder, address: Address): Level {
  return levelAt(model, address) ?? (address.length > 1 ? nearestLevel(model, address.slice(0, -1)) : rootLevel(model));
}

export const getLevel = (): Level => nearestLevel(getModel(), getSelection().address);

/** Drops whatever an edit has removed. */
export function validSelection(model: Folder, selection: Selection): Selection {
  const level = nearestLevel(model, selection.address);
  if (level.address.length < selection.address.length) return { address: level.address, rows: [] };
  return (selection.rows.at(-1) ?? -1) < level.rows
    ? selection
    : { ...selection, rows: selection.rows.filter((row) => row < level.rows) };
}

export function select(address: Address, rows: Iterable<number> = []): void {
  settleDrafts();
  useSession.setState({
    selection: validSelection(getModel(), { address, rows: [...new Set(rows)].sort((a, b) => a - b) }),
  });
}

/** The station or tile that the selection is about: the one selected, else the one that is open, else the first station. */
export function focusOf(model: Folder, { address, rows }: Selection): Level | undefined {
  const level = nearestLevel(model, address);
  if (level.place === 'root') return childLevel(level, rows[0] ?? 0);
  return (rows.length === 1 ? childLevel(level, rows[0]) : undefined) ?? level;
}

export const NO_PREVIEW = { preview: null, previewOf: null };

export function setPreview(preview: Folder | null, previewOf: string | null = null): void {
  if (preview) settleDrafts();
  useSession.setState(preview ? { preview, previewOf } : NO_PREVIEW);
}

export function chooseFeed(feed: FeedChoice): void {
  settleDrafts();
  useSession.setState({ feed });
}

export function exportStateOf(session: Session): ExportState {
  const { safeAs, history } = session.open!;
  if (hasUnexported(session)) return 'unexported';
  return safeAs === 'copy' && history.entries.length > 1 ? 'saved' : safeAs;
}

/** The selected stations, or the one that is open. */
export function selectedStations({ address, rows }: Selection = getSelection()): readonly number[] {
  return address.length > 0 ? address.slice(0, 1) : rows;
}

/** A menu acts on the selection if it was opened on part of it, and otherwise on the row under the pointer. */
export function selectForMenu(address: Address, row: number): void {
  const selection = getSelection();
  if (!sameAddress(selection.address, address) || !selection.rows.includes(row)) select(address, [row]);
}

/** Until a zip has been verified a station may be unreadable, which the reading itself reports. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (useSession.getState().open?.isRead) throw error;
    return undefined;
  }
}
