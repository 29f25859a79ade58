import { findModels } from '../model/archive';
import { bytesOf, type ModelFile } from '../model/file';
import { type Folder, folderOf } from '../model/tree';
import { refuse } from '../util/errors';
import { asMetafitsName, observationsIn } from './observations/find';
import { mayBeMetafits } from './observations/metafits';
import { isWorkbook } from './table/workbook';
import { looksLikeTar } from './tar';
import { looksLikeZip, readZip } from './zip/read-zip';

export const treeOfMetafits = (item: ModelFile, name = ''): Folder => folderOf([{ name: asMetafitsName(name), item }]);

/** The files of a folder, a zip or a metafits. A table has none. Tar files must have been unpacked already, since that takes waiting. */
export function unpackSource(source: ModelFile | Folder): Folder | undefined {
  if ('files' in source) return source;
  const bytes = bytesOf(source);
  if (mayBeMetafits(bytes)) return treeOfMetafits(source);
  if (looksLikeTar(bytes)) refuse('It is a tar or gzip file. Unpack it first.');
  const zip = looksLikeZip(bytes) ? readZip(bytes) : undefined;
  return zip && !isWorkbook(zip) && observationsIn(zip).length + findModels(zip).length > 0 ? zip : undefined;
}
