import { checkFolder } from '../checks/check';
import { fileOf } from '../model/file';
import { summarise } from '../model/summary';
import { forgetTable } from '../model/table';
import { folderOf } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { range } from '../util/numbers';

/** Has the engine compile the reader while the user looks for a file, and not while the page needs the processor. */
export function warmUp(_args: object): object {
  const row = (at: number): string =>
    [
      `${(40 * Math.sin(at)).toFixed(5)},${(at / 7).toFixed(5)}`,
      `${Math.cos(at).toExponential(9)} ${at} 0`,
      `${at}.5,\t-1 # note\r`,
    ][at % 3];
  const text = `${range(900).map(row).join('\n')}\n`;
  for (let round = 0; round < 60; round++) {
    const item = fileOf(text);
    const station = folderOf([{ name: 'layout.txt', item }]);
    checkFolder(station, 'station', LATEST_VERSION);
    summarise(station, 'station');
    forgetTable(item);
  }
  return {};
}
