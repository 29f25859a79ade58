import { withYSetApart } from '../edits/values';
import {
  gainShapeOf,
  type GainTable,
  gainTableOf,
  rearrangedGains,
  TooManyGains,
  usesYGains,
  writeGainTable,
} from '../model/hdf5/gain-table';
import { GAIN_TABLE, hasHdf5Library } from '../model/hdf5/library';
import { type Feed, FEEDS } from '../model/kinds';
import { rowCount } from '../model/sources';
import { fileAt, find, parentPath, splitPath, updateFolder, withFileAt } from '../model/tree';
import { isBefore } from '../model/versions';
import { messageOf } from '../util/errors';
import { choiceKey } from '../util/keys';
import { extentOf, range } from '../util/numbers';
import { counted, formatFigure } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import { folderOfFile, placeOfFile, REMOVE_FILE, type Repair, type RepairAction } from './repair';

const CODES = {
  'gain-table-rows': 'error',
  'damaged-gain-table': 'error',
  'gain-not-a-number': 'error',
  'gain-frequencies': 'warning',
  'gain-table-too-large': 'warning',
  'zero-weights': 'warning',
  'ignored-by-version': 'warning',
  'unused-y-gains': 'warning',
  'hdf5-not-read': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

const path = GAIN_TABLE;

export const notRead = (unread: string): FindingOf<{ 'hdf5-not-read': 'note' }> => ({
  code: 'hdf5-not-read',
  path: unread,
  group: '',
  message: 'This file was not checked, since the HDF5 library is not loaded. Call loadHdf5() first.',
});

const fitRows: RepairAction = (model, at) => {
  const file = fileAt(model, at)!;
  const order = range(rowCount(folderOfFile(model, at), placeOfFile(at)));
  return withFileAt(
    model,
    at,
    rearrangedGains(
      file,
      order.map((row) => (row < gainShapeOf(file).rows ? row : -1)),
    ),
  );
};

function checkRows(rows: number, wanted: number): Finding[] {
  if (rows === wanted) return [];
  const label = rows > wanted ? 'Trim the last rows' : 'Add gains of 1 at the end';
  return [
    {
      code: 'gain-table-rows',
      path,
      group: label,
      repairs: [{ id: 'fit-gain-rows', label, run: fitRows }, REMOVE_FILE],
      message: `The table has ${counted(rows, 'row')} where the layout has ${wanted}. OSKAR would load it unchecked, and then stop or apply the wrong gains. Give it one for each.`,
    },
  ];
}

/** No telescope observes below this, in Hz, or above the other. */
const [LOWEST, HIGHEST] = [1e6, 1e13];

const TO_HERTZ: Repair = {
  id: 'frequencies-to-hertz',
  label: 'Convert the frequencies to Hz',
  inputs: { unit: choiceKey('They are in', ['MHz', 'GHz', 'kHz']) },
  run(model, at, { unit }) {
    const file = fileAt(model, at)!;
    const table = gainTableOf(file);
    const factor = unit === 'GHz' ? 1e9 : unit === 'kHz' ? 1e3 : 1e6;
    return withFileAt(model, at, writeGainTable({ ...table, hertz: table.hertz.map((value) => value * factor) }, file));
  },
};

function checkFrequencies({ hertz }: GainTable): Finding[] {
  const [lowest, highest] = extentOf(hertz);
  // With one channel, the frequency has no effect.
  if (hertz.length === 1 && lowest === 0) return [];
  if (highest >= LOWEST && highest <= HIGHEST) return [];
  return [
    {
      code: 'gain-frequencies',
      path,
      repairs: highest < LOWEST ? [TO_HERTZ] : [],
      message: `The table's highest frequency is ${formatFigure(highest)}. OSKAR reads Hz, and takes the channel nearest to the frequency that it simulates. Give them in Hz.`,
    },
  ];
}

function firstNotFinite(values: GainTable['x']): number {
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) return at;
  return -1;
}

function checkValues(table: GainTable, feeds: readonly Feed[]): Finding[] {
  const notFinite = (message: string): Finding[] => [
    { code: 'gain-not-a-number', path, repairs: [REMOVE_FILE], message },
  ];
  if (!table.hertz.every(Number.isFinite))
    return notFinite('A frequency is not a number, so OSKAR may take the wrong channel. Make the table again.');
  for (const feed of feeds) {
    const at = firstNotFinite(table[feed]!) >> 1;
    if (at < 0) continue;
    const slice = Math.floor(at / table.rows);
    return notFinite(
      `The ${feed.toUpperCase()} gain of row ${at % table.rows} at time ${Math.floor(slice / table.hertz.length)} and channel ${slice % table.hertz.length}, all counted from 0, is not a finite number. OSKAR would give NaN visibilities. Use 0 for a dead antenna, or 1 for no change.`,
    );
  }
  const dead = feeds.filter((feed) => !table[feed]!.some(Boolean));
  if (dead.length === 0) return checkFrequencies(table);
  const whose = dead.length < feeds.length ? ` of the ${dead[0].toUpperCase()} feed` : '';
  return [
    ...checkFrequencies(table),
    {
      code: 'zero-weights',
      path,
      repairs: [REMOVE_FILE],
      message: `Every gain${whose} in the table is zero. OSKAR multiplies by them, and would give no signal at all. A gain of 1 changes nothing.`,
    },
  ];
}

const SET_Y_APART: Repair = {
  id: 'set-y-apart',
  label: 'Add a gain_phase_y.txt',
  run: (model, at) => updateFolder(model, splitPath(parentPath(at)), (own) => withYSetApart(own, placeOfFile(at))),
};

function unusedY(gains: GainTable['x']): Finding {
  const isUsable = gains.every(Number.isFinite) && gains.some(Boolean);
  return {
    code: 'unused-y-gains',
    path,
    repairs: isUsable ? [SET_Y_APART] : [],
    message: `The table has gains for Y, but no _y layout, gain, apodisation or cable file sets that feed apart. OSKAR would give Y the X gains. ${isUsable ? 'Add such a file.' : 'The Y gains are all zero or hold NaN, so correct them before you add such a file.'}`,
  };
}

function checkGainTable({ folder, place, version }: Subject): Finding[] {
  const file = find(folder.files, path);
  if (!file) return [];
  if (isBefore(version, '2.8.1'))
    return [
      {
        code: 'ignored-by-version',
        path,
        message: `OSKAR ${version} ignores gain tables. They are read from version 2.8.1.`,
      },
    ];
  if (!hasHdf5Library()) return [notRead(path)];
  try {
    const table = gainTableOf(file);
    const { x, y } = table;
    const usesY = !!y && usesYGains(folder, place);
    return [
      ...checkRows(table.rows, rowCount(folder, place)),
      ...checkValues(table, usesY ? FEEDS : ['x']),
      ...(y && !usesY && x.some((value, at) => !Object.is(value + 0, y[at] + 0)) ? [unusedY(y)] : []),
    ];
  } catch (error) {
    if (error instanceof TooManyGains)
      return [
        {
          code: 'gain-table-too-large',
          path,
          message: `${error.message} It is exported unchanged, but its rows and gains were not checked, and no beam can be shown with it.`,
        },
      ];
    return [
      {
        code: 'damaged-gain-table',
        path,
        repairs: [REMOVE_FILE],
        message: `${messageOf(error)} OSKAR would stop at this file, or misread it. Make the table again, or remove it.`,
      },
    ];
  }
}

export const GAIN_TABLES: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkGainTable };
