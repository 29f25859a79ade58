import { withYSetApart } from '../edits/values';
import { gainShapeOf, gainTableOf, rearrangedGains, usesYGains } from '../model/hdf5/gain-table';
import { GAIN_TABLE, hasHdf5Library } from '../model/hdf5/library';
import { rowCount } from '../model/sources';
import { fileAt, find, parentPath, splitPath, updateFolder, withFileAt } from '../model/tree';
import { isBefore } from '../model/versions';
import { messageOf } from '../util/errors';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import { folderOfFile, placeOfFile, REMOVE_FILE, type Repair } from './repair';

const CODES = {
  'gain-table-rows': 'error',
  'damaged-gain-table': 'error',
  'ignored-by-version': 'warning',
  'unused-y-gains': 'warning',
  'hdf5-not-read': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

export const notRead = (path: string): FindingOf<{ 'hdf5-not-read': 'note' }> => ({
  code: 'hdf5-not-read',
  path,
  group: '',
  message: 'This file was not checked, since the HDF5 library is not loaded. Call loadHdf5() first.',
});

function checkGainTable({ folder, place, version }: Subject): Finding[] {
  const path = GAIN_TABLE;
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
    const { rows, hasY } = gainShapeOf(file);
    const wanted = rowCount(folder, place);
    if (rows !== wanted) {
      const fit: Repair = {
        id: 'fit-gain-rows',
        label: rows > wanted ? 'Trim the last rows' : 'Add gains of 1 at the end',
        run: (model, at) => {
          const own = fileAt(model, at)!;
          return withFileAt(
            model,
            at,
            rearrangedGains(
              own,
              range(rowCount(folderOfFile(model, at), placeOfFile(at))).map((row) =>
                row < gainShapeOf(own).rows ? row : -1,
              ),
            ),
          );
        },
      };
      return [
        {
          code: 'gain-table-rows',
          path,
          group: fit.label,
          repairs: [fit, REMOVE_FILE],
          message: `The table has ${counted(rows, 'row')} where the layout has ${wanted}. OSKAR would load it unchecked, and then stop or apply the wrong gains. Give it one for each.`,
        },
      ];
    }
    if (!hasY || usesYGains(folder, place)) return [];
    const { x, y } = gainTableOf(file);
    if (x.every((value, at) => value === y![at])) return [];
    const setApart: Repair = {
      id: 'set-y-apart',
      label: 'Add a gain_phase_y.txt',
      run: (model, at) => updateFolder(model, splitPath(parentPath(at)), (own) => withYSetApart(own, placeOfFile(at))),
    };
    return [
      {
        code: 'unused-y-gains',
        path,
        repairs: [setApart],
        message:
          'The table has gains for Y, but no _y layout, gain, apodisation or cable file sets that feed apart. OSKAR would give Y the X gains. Add such a file.',
      },
    ];
  } catch (error) {
    return [
      {
        code: 'damaged-gain-table',
        path,
        repairs: [REMOVE_FILE],
        message: `${messageOf(error)} OSKAR would refuse the model. Make the table again, or remove it.`,
      },
    ];
  }
}

export const GAIN_TABLES: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkGainTable };
