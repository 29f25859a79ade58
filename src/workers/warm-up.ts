import { deflateSync } from 'fflate';
import { checkFolder } from '../checks/check';
import { pack } from '../formats/packet';
import { readZip } from '../formats/zip/read-zip';
import { writeZip } from '../formats/zip/write-zip';
import { bytesOf, fileOf } from '../model/file';
import { summarise } from '../analysis/summary';
import { forgetTable } from '../model/table';
import { folderOf } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { crc32 } from '../util/crc';
import { inflateExactly } from '../util/inflate';
import { range } from '../util/numbers';

/** Has the engine compile the reader while the user looks for a file, and not while the page needs the processor. */
export async function warmUp(_args: object): Promise<object> {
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
  const deflated = deflateSync(bytesOf(fileOf(text)));
  for (let round = 0; round < 40; round++) crc32(inflateExactly(deflated, text.length));
  const small = folderOf([{ name: 'layout.txt', item: fileOf('0 0\n') }]);
  const zip = await writeZip(
    folderOf(
      [],
      range(300).map((at) => ({ name: `s${at}`, item: small })),
    ),
  );
  for (let round = 0; round < 3; round++) pack([readZip(zip)], new Set());
  return {};
}
