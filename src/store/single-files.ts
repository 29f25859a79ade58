/** Dropped or pasted files that are not a model. */
import { parseList } from '../formats/lists/parse';
import { useUi } from './ui';

function isAntennaList(bytes: Uint8Array): boolean {
  try {
    return parseList(bytes).rows.length > 0;
  } catch {
    return false;
  }
}

export function offerAntennaList(name: string, bytes: Uint8Array): boolean {
  const isList = isAntennaList(bytes);
  if (isList) useUi.setState({ antennaList: { name, bytes }, dialog: 'import' });
  return isList;
}

/** Resolves to whether some panel took the files. */
export async function routeSingleFile(files: readonly File[]): Promise<boolean> {
  if (files.length > 1 || files[0].size > 2e8) return false;
  return offerAntennaList(files[0].name, new Uint8Array(await files[0].arrayBuffer()));
}
