import { pickFiles, pickFolder } from '../app/drops';
import { exportList, exportZip, fixAllProblems } from '../app/exporting';
import { stepHistory } from '../app/gate';
import { closeModel } from '../app/opening';
import { saveRecipe } from '../app/recipes';
import {
  addRow,
  deleteSelection,
  duplicateSelection,
  invertSelection,
  keepSelection,
  reorderSelection,
  selectAll,
  stepOut,
} from '../app/row-actions';
import { copySelection, pasteFromClipboard } from '../app/row-clipboard';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import { zoomed } from '../scene/camera';
import { openSelected } from '../scene/gestures';
import { mapFigure } from '../scene/map-figure';
import { pictureInput } from '../scene/picture';
import { moveCamera, type PointerTool, set3d, useView, zoomTo } from '../scene/view-state';
import { STEPS } from '../steps/all-steps';
import { usePreferences } from '../store/preferences';
import { getSelection, NOTHING_SELECTED, useSession } from '../store/session';
import { openTool, showDialog, showTab, useUi } from '../store/ui';
import { offerToSave } from './plots/saving';
import { TABS } from './tabs';

/** Everything that can be done from a menu, the palette or a key. */

export const GROUP_LABELS = {
  open: 'Open',
  export: 'Export',
  layout: 'Layout',
  weights: 'Weights and errors',
  formulas: 'Formulas and measures',
  edit: 'Edit',
  select: 'Select',
  view: 'View',
  panels: 'Panels',
  help: 'Help',
};

export type CommandGroup = keyof typeof GROUP_LABELS;

export interface Command {
  readonly label: string;
  readonly group: CommandGroup;
  /** Its section of the rows' context menu, if it is in that. */
  readonly inRowMenu?: 'look' | 'copy' | 'select' | 'remove';
  /** Such as "Mod+Shift+Z", where Mod is Ctrl or Cmd. The first is the one shown. */
  readonly keys?: readonly string[];
  /** A key that the browser turns into a clipboard event, so it is only shown. */
  readonly shownKeys?: string;
  /** The key also works while typing in a box. */
  readonly isGlobal?: boolean;
  /** Further words that find it in the palette. */
  readonly keywords?: string;
  /** Why it cannot run now. */
  unavailable?(): string | undefined;
  run(): unknown;
}

export const needsModel = (): string | undefined => (useSession.getState().open ? undefined : 'Open a model first');
const needsRows = (): string | undefined =>
  needsModel() ?? (getSelection().rows.length > 0 ? undefined : 'Select something first');

export const inGroup = (group: CommandGroup, commands: Omit<Command, 'group'>[]): Command[] =>
  commands.map((command) => ({ unavailable: needsModel, ...command, group }));

export const POINTER_TOOLS: readonly { id: PointerTool; label: string; key: string }[] = [
  { id: 'move', label: 'Select, move and pan', key: 'V' },
  { id: 'box', label: 'Box select', key: 'B' },
  { id: 'lasso', label: 'Lasso select', key: 'L' },
  { id: 'add', label: 'Add by clicking', key: 'A' },
  { id: 'ruler', label: 'Ruler', key: 'R' },
];

export const choosePointerTool = (pointerTool: PointerTool): void => useView.setState({ pointerTool, ruler: null });

export const toggleWholeView = (): void =>
  useUi.setState(({ dock }) => ({ dock: dock === 'away' ? 'normal' : 'away' }));

function escape(): void {
  if (useUi.getState().tool) useUi.setState({ tool: null });
  else if (useView.getState().pointerTool !== 'move') choosePointerTool('move');
  else stepOut();
}

const OTHER_TOOLS = [
  {
    id: 'noise-table',
    title: 'Noise from a table',
    group: 'weights' as const,
    keywords: 'sefd rms sensitivity a/t radiometer',
  },
  { id: 'select', title: 'Select by formula', group: 'formulas' as const, keywords: 'expression filter where' },
  {
    id: 'measure',
    title: 'Measure',
    group: 'formulas' as const,
    keywords: 'baseline spacing diameter distance close pairs',
  },
];

export const saveMapFigure = (): void =>
  offerToSave({ label: 'Map', title: '', figure: mapFigure(pictureInput(), usePreferences.getState().showLabels) });

const always = { unavailable: undefined };

export const COMMANDS: readonly Command[] = [
  ...inGroup('open', [
    { ...always, label: 'Open folder…', run: pickFolder },
    { ...always, label: 'Open zip or files…', keys: ['Mod+O'], isGlobal: true, run: () => pickFiles() },
    {
      ...always,
      label: 'Import an antenna list…',
      keywords: 'casa cfg csv pyuvsim pads',
      run: () => showDialog('import'),
    },
    {
      ...always,
      label: 'Import an observation’s file…',
      keywords: 'metafits mwa measurement set ms zip tar lofar',
      run: () => pickFiles(),
    },
    { ...always, label: 'Import a Measurement Set’s folder…', keywords: 'observation ms casa lofar', run: pickFolder },
    { ...always, label: 'New model…', run: () => showDialog('new') },
    { label: 'Compare with a model…', keywords: 'diff difference second', run: () => pickFiles('compare') },
    { label: "Add another model's stations…", keywords: 'combine merge', run: () => pickFiles('add') },
    {
      label: 'Join a table of stations or elements…',
      keywords: 'spreadsheet csv xlsx names angles survey flags dead',
      run: () => pickFiles(),
    },
    { ...always, label: 'Replay a recipe…', keywords: 'apply history steps', run: () => pickFiles() },
    { label: 'Close, and show recent models', run: closeModel },
  ]),
  ...inGroup('export', [
    { label: 'Export zip', keys: ['Mod+S'], isGlobal: true, keywords: 'save download', run: exportZip },
    { label: 'Run in OSKAR…', keywords: 'settings ini simulate export', run: () => showDialog('run') },
    ...Object.entries(LIST_FORMATS).map(([format, { label }]) => ({
      label: `Export ${label}`,
      run: () => exportList(format as ListFormat),
    })),
    { label: 'Save the history as a recipe', keywords: 'steps script json', run: saveRecipe },
    { label: 'Save the map as a figure…', keywords: 'svg png pdf image picture plot paper export view', run: saveMapFigure },
  ]),
  ...[...STEPS.flatMap(({ id, menu }) => (menu ? { id, ...menu } : [])), ...OTHER_TOOLS].flatMap(
    ({ id, title, group, keywords }) => inGroup(group, [{ label: `${title}…`, keywords, run: () => openTool(id) }]),
  ),
  ...inGroup('edit', [
    { label: 'Undo', keys: ['Mod+Z'], run: () => stepHistory(-1) },
    { label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], run: () => stepHistory(1) },
    { label: 'Add a row', keywords: 'station tile element antenna', run: () => addRow() },
    { label: 'Copy with designs', inRowMenu: 'copy', shownKeys: 'Mod+C', unavailable: needsRows, run: copySelection },
    { label: 'Paste', inRowMenu: 'copy', shownKeys: 'Mod+V', run: pasteFromClipboard },
    { label: 'Duplicate', inRowMenu: 'copy', keys: ['Mod+D'], unavailable: needsRows, run: duplicateSelection },
    {
      label: 'Keep only the selection',
      inRowMenu: 'remove',
      keywords: 'sub-array subset',
      unavailable: needsRows,
      run: keepSelection,
    },
    {
      label: 'Delete',
      inRowMenu: 'remove',
      keys: ['Delete', 'Backspace'],
      unavailable: needsRows,
      run: deleteSelection,
    },
    {
      label: 'Move earlier in the order',
      keys: ['Alt+ArrowUp'],
      unavailable: needsRows,
      run: () => reorderSelection(-1),
    },
    {
      label: 'Move later in the order',
      keys: ['Alt+ArrowDown'],
      unavailable: needsRows,
      run: () => reorderSelection(1),
    },
    { label: 'Edit the site…', keywords: 'position longitude latitude', run: () => showDialog('site') },
    { label: 'Fix all problems', run: () => (showTab('problems'), fixAllProblems()) },
  ]),
  ...inGroup('select', [
    { label: 'Select all', inRowMenu: 'select', keys: ['Mod+A'], run: selectAll },
    { label: 'Invert the selection', inRowMenu: 'select', keys: ['I'], run: invertSelection },
    { label: 'Go into the selection', inRowMenu: 'look', keys: ['O'], unavailable: needsRows, run: openSelected },
    { label: 'Cancel, deselect, or go up', keys: ['Escape'], run: escape },
    { label: 'Search the tree', keys: ['/'], run: () => document.querySelector<HTMLElement>('.tree-search')?.focus() },
  ]),
  ...inGroup('view', [
    ...POINTER_TOOLS.map(({ id, label, key }) => ({ label, keys: [key], run: () => choosePointerTool(id) })),
    { label: 'Zoom to the selection', inRowMenu: 'look', keys: ['F'], run: () => zoomTo() },
    { label: 'Zoom to the whole array', keys: ['0'], run: () => zoomTo(NOTHING_SELECTED) },
    { label: 'Give the view the whole window', keys: ['M'], keywords: 'maximise full screen', run: toggleWholeView },
    { label: 'Zoom in', keys: ['+', '='], run: () => moveCamera((camera) => zoomed(camera, 1.6)) },
    { label: 'Zoom out', keys: ['-'], run: () => moveCamera((camera) => zoomed(camera, 1 / 1.6)) },
    { label: 'Switch between top and 3D', keys: ['3'], run: () => set3d(useView.getState().camera.tilt === 0) },
  ]),
  ...inGroup(
    'panels',
    TABS.map(({ id, label }) => ({
      label: `Show ${label}`,
      inRowMenu: id === 'beam' ? 'look' : undefined,
      run: () => showTab(id),
    })),
  ),
  ...inGroup('help', [
    { ...always, label: 'Find a command…', keys: ['Mod+K'], isGlobal: true, run: () => showDialog('palette') },
    { ...always, label: 'Keyboard shortcuts', keys: ['?'], run: () => showDialog('shortcuts') },
  ]),
];

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);

export const keyLabel = (keys: string): string =>
  keys
    .replace('Mod', IS_MAC ? '⌘' : 'Ctrl')
    .replace('ArrowUp', '↑')
    .replace('ArrowDown', '↓')
    .replace('Escape', 'Esc');

export function runShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || !event.key || document.querySelector('dialog[open], [role=menu]')) return;
  // Shift is part of a symbol such as "?", and a modifier only for letters and named keys.
  const hasShift = event.shiftKey && /^[a-z]/i.test(event.key);
  const pressed = [
    event.ctrlKey || event.metaKey ? 'Mod+' : '',
    event.altKey ? 'Alt+' : '',
    hasShift ? 'Shift+' : '',
    event.key,
  ]
    .join('')
    .toLowerCase();
  const command = COMMANDS.find(({ keys }) => keys?.some((key) => key.toLowerCase() === pressed));
  const target = event.target as HTMLElement;
  const isTyping =
    target.matches('.code-editor, textarea, input:not([type=checkbox], [type=range])') ||
    (target.matches('select') && !pressed.startsWith('mod'));
  // A box that holds no unfinished text has nothing of its own to undo or escape from.
  const isIdleBox = target.dataset.idle === 'true' && /^(mod\+(shift\+)?[zy]|escape)$/.test(pressed);
  if (!command || (isTyping && !command.isGlobal && !isIdleBox) || command.unavailable?.()) return;
  event.preventDefault();
  // Leaving a box commits it, so that what was typed is exported too.
  if (isTyping && command.isGlobal) target.blur();
  command.run();
}
