import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import type { Progress } from '../util/progress';
import type { ByteSource } from './byte-source';
import { looksLikeTar, readTar } from './tar';
import { readZipFrom } from './zip/read-zip';

/** A zip or a tar file. A zip's files are not yet verified. */
export const readArchive = async (source: ByteSource, progress?: Progress): Promise<Folder> =>
  source.size === 0
    ? refuse('It is empty.')
    : looksLikeTar(await source.read(0, 512))
      ? readTar(source, progress)
      : readZipFrom(source);
