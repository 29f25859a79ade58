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
import { pickPatterns } from '../app/single-files';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import { zoomed } from '../scene/camera';
import { openSelected } from '../scene/gestures';
import { mapFigure } from '../scene/map-figure';
import { pictureInput } from '../scene/picture';
import { moveCamera, type PointerTool, set3d, useView, zoomTo } from '../scene/view-state';
import { STEPS } from '../steps/all-steps';
import { recipeSoFar } from '../steps/history';
import { drawsFromSeed } from '../steps/seeds';
import { usePreferences } from '../store/preferences';
import { getSelection, NOTHING_SELECTED, useSession } from '../store/session';
import { openTool, showDialog, showManual, showTab, useUi } from '../store/ui';
import type { IconName } from './controls/Icon';
import { offerToSave } from './plots/saving';
import { TABS } from './tabs';

/** Everything that can be done from a menu, the palette or a key. */

export const GROUP_LABELS = {
  open: 'Open',
  export: 'Export',
  layout: 'Positions',
  stations: 'Stations',
  weights: 'Weights and errors',
  antennas: 'Antennas, gains and noise',
  formulas: 'Formulas',
  combine: 'Tables and other models',
  repeat: 'Do it again',
  run: 'Simulate',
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
  /** A picture and a line of help, for the Tools menu. */
  readonly icon?: IconName;
  readonly summary?: string;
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

const STEP_ICONS: Record<string, IconName> = {
  generate: 'grid',
  preset: 'station',
  translate: 'shift',
  rotate: 'turn',
  'turn-stations': 'turn',
  scale: 'expand',
  mirror: 'mirror',
  recentre: 'centre',
  jitter: 'dice',
  flatten: 'level',
  'group-tiles': 'tiles',
  'flatten-tiles': 'box',
  taper: 'taper',
  errors: 'dice',
  deviations: 'noise',
  'switch-off': 'close',
  'gain-table': 'wave',
  formula: 'formula',
};

const needsRandomStep = (): string | undefined =>
  needsModel() ??
  (drawsFromSeed(recipeSoFar(useSession.getState().open!.history)) ? undefined : 'No step is random yet');

const tool = (
  group: CommandGroup,
  icon: IconName,
  title: string,
  summary: string,
  keywords: string | undefined,
  run: () => unknown,
): Command => ({
  label: `${title}…`,
  group,
  icon,
  summary,
  keywords,
  run,
  unavailable: needsModel,
});

const TOOLS: readonly Command[] = [
  {
    ...tool(
      'antennas',
      'antenna',
      'Use an antenna pattern',
      'From CST, FEKO or a table of samples',
      'import element fit ffe ffs spherical waves',
      pickPatterns,
    ),
    unavailable: undefined,
  },
  ...STEPS.flatMap(({ id, menu }) =>
    menu ? tool(menu.group, STEP_ICONS[id] ?? 'list', menu.title, menu.summary, menu.keywords, () => openTool(id)) : [],
  ),
  tool('layout', 'ruler', 'Measure', 'Spacings, baselines and close pairs', 'diameter distance', () =>
    openTool('measure'),
  ),
  tool('antennas', 'noise', 'Noise from a table', 'RMS, SEFD or A/T against frequency', 'sensitivity radiometer', () =>
    openTool('noise-table'),
  ),
  tool(
    'formulas',
    'lasso',
    'Select by formula',
    'Such as r > 500, or gain == 0',
    'expression filter where find dead',
    () => openTool('select'),
  ),
  tool(
    'combine',
    'table',
    'Join a table',
    'Values by name, from a spreadsheet',
    'csv xlsx excel angles survey flags dead stations elements',
    () => pickFiles(),
  ),
  tool(
    'combine',
    'compare',
    'Compare with a model',
    'See what differs, and copy it over',
    'diff difference second',
    () => pickFiles('compare'),
  ),
  tool('combine', 'add', "Add another model's stations", 'Combine two arrays', 'merge', () => pickFiles('add')),
  {
    ...tool('repeat', 'list', 'Replay a recipe', 'Run saved steps on this model', 'apply history script', () =>
      pickFiles(),
    ),
    unavailable: undefined,
  },
  {
    ...tool(
      'repeat',
      'dice',
      'Many seeds',
      'One model for each random seed',
      'monte carlo realisations batch ensemble hundred',
      () => showDialog('seeds'),
    ),
    unavailable: needsRandomStep,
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
      keywords: 'casa cfg csv pyuvsim pads spreadsheet excel xlsx positions coordinates',
      run: () => showDialog('import'),
    },
    {
      ...always,
      label: 'Import an observation (metafits, zip or tar)…',
      keywords: 'mwa measurement set ms lofar dead dipoles flagged',
      run: () => pickFiles(),
    },
    { ...always, label: 'Import a Measurement Set (folder)…', keywords: 'observation ms casa lofar', run: pickFolder },
    { ...always, label: 'New model…', keywords: 'create make design scratch', run: () => showDialog('new') },
    { label: 'Rename the model…', keywords: 'name title', run: () => showDialog('rename') },
    { label: 'Close, and show recent models', run: closeModel },
  ]),
  ...inGroup('export', [
    { label: 'Export zip', keys: ['Mod+S'], isGlobal: true, keywords: 'save download', run: exportZip },
    ...Object.entries(LIST_FORMATS).map(([format, { label }]) => ({
      label: `Export ${label}`,
      keywords: 'save list spreadsheet excel',
      run: () => exportList(format as ListFormat),
    })),
    { label: 'Save the history as a recipe', keywords: 'steps script json', run: saveRecipe },
    {
      label: 'Save the map as a figure…',
      keywords: 'svg png pdf image picture plot paper export view',
      run: saveMapFigure,
    },
  ]),
  ...inGroup('run', [
    {
      label: 'Run in OSKAR…',
      keywords: 'settings ini simulation visibilities export sky',
      run: () => showDialog('run'),
    },
  ]),
  ...TOOLS,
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
      keywords: 'sub-array subarray subset',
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
    TABS.map(({ id, label, keywords }) => ({
      label: `Show ${label}`,
      keywords,
      inRowMenu: id === 'beam' ? 'look' : undefined,
      run: () => showTab(id),
    })),
  ),
  ...inGroup('help', [
    { ...always, label: 'Tutorial', keywords: 'learn start introduction manual', run: () => showManual('tutorial.md') },
    { ...always, label: 'Manual', keywords: 'help guide documentation docs how', run: () => showManual('guide.md') },
    { ...always, label: 'Find a command…', keys: ['Mod+K'], isGlobal: true, run: () => showDialog('palette') },
    { ...always, label: 'Keyboard shortcuts', keys: ['?'], run: () => showDialog('shortcuts') },
    {
      ...always,
      label: 'Third-party licences',
      keywords: 'license about credits',
      run: () => window.open('licences.txt'),
    },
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
