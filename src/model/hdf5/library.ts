import { memoByObject } from '../../util/cache';
import { InputError, refuse } from '../../util/errors';
import { clipped } from '../../util/words';
import { bytesOf, fileOf, type ModelFile } from '../file';
import { byteString } from '../text/encoding';
import type { Folder } from '../tree';

/** The HDF5 library is 4 MB, so it is loaded only for a model that has such a file. */

type Library = typeof import('h5wasm');
export type Hdf5File = InstanceType<Library['File']>;
export type Dataset = InstanceType<Library['Dataset']>;

let library: Library | undefined;

/** Work that needs the library was tried where it is not loaded. */
export class NeedsHdf5 extends InputError {
  constructor() {
    super('The model has HDF5 files, so call loadHdf5() first.');
  }
}

export const hasHdf5Library = (): boolean => !!library;

export async function loadHdf5Library(): Promise<void> {
  const loaded = await import('h5wasm');
  (await loaded.ready).activate_throwing_error_handler();
  library = loaded;
}

export const GAIN_TABLE = 'gain_model.h5';
export const isEmbeddedPatterns = (name: string): boolean => /^(?!\.).*FEKO.*\.h5$/.test(name);

const holders = memoByObject<Folder, boolean>();

export const holdsHdf5 = (folder: Folder): boolean =>
  holders(
    folder,
    null,
    () =>
      folder.files.some(({ name }) => name === GAIN_TABLE || isEmbeddedPatterns(name)) ||
      folder.folders.some(({ item }) => holdsHdf5(item)),
  );

export const loadHdf5For = async (...models: Folder[]): Promise<void> =>
  !library && models.some(holdsHdf5) ? loadHdf5Library() : undefined;

/** The signature may follow a user block of 512 bytes or a multiple. */
export const isHdf5 = (file: ModelFile): boolean =>
  [0, 512, 1024, 2048, 4096].some((at) => byteString(bytesOf(file).subarray(at, at + 4)) === '\x89HDF');

const MOST_OPEN = 3;
const opened = new Map<number, Hdf5File>();

/** Reads a file in place: the library's file system is given the bytes, not a copy. */
export function readHdf5<Result>(file: ModelFile, read: (root: Hdf5File) => Result): Result {
  if (!library) throw new NeedsHdf5();
  const { FS, File } = library;
  try {
    if (!opened.has(file.id)) {
      if (!isHdf5(file))
        refuse(
          byteString(bytesOf(file).subarray(0, 23)) === 'version https://git-lfs'
            ? 'It is a Git LFS pointer, not the data.'
            : 'It is not an HDF5 file.',
        );
      for (const [id, old] of [...opened].slice(0, 1 - MOST_OPEN)) {
        old.close();
        FS!.unlink(String(id));
        opened.delete(id);
      }
      const bytes = bytesOf(file);
      const stream = FS!.open(String(file.id), 'w');
      FS!.write(stream, bytes, 0, bytes.length, 0, true);
      FS!.close(stream);
      opened.set(file.id, new File(String(file.id), 'r'));
    }
    return read(opened.get(file.id)!);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse('It is damaged, or uses a feature of HDF5 that cannot be read here.');
  }
}

export function datasetIn(root: Hdf5File, name: string): Dataset | undefined {
  const found = root.get(name);
  return found instanceof library!.Dataset ? found : undefined;
}

/** Deflate, shuffle, Fletcher-32, n-bit and scale-offset, which every build of HDF5 has. */
const BUILT_IN_FILTERS = [1, 2, 3, 5, 6];

export function requireCommonFilters({ path, filters }: Dataset): void {
  const other = filters.find(({ id }) => !BUILT_IN_FILTERS.includes(id));
  if (other)
    refuse(
      `"${path.slice(1)}" is compressed with ${clipped(other.name) || `filter ${other.id}`}, which HDF5 does not always include, in place of gzip.`,
    );
}

export function requireFloats(dataset: Dataset): void {
  const { type, size } = dataset.metadata;
  if (type !== 1 || (size !== 4 && size !== 8))
    refuse(
      `"${dataset.path.slice(1)}" holds ${type === 0 ? 'integers' : 'something else'} in place of floats or doubles.`,
    );
  requireCommonFilters(dataset);
}

export function writeHdf5(write: (root: Hdf5File) => void): ModelFile {
  if (!library) throw new NeedsHdf5();
  // HDF5 stamps each dataset with the time, and the library has no switch for that. The same gains must give the same bytes.
  const { now } = Date;
  Date.now = () => 0;
  try {
    const root = new library.File('new', 'w');
    try {
      write(root);
    } finally {
      root.close();
    }
  } finally {
    Date.now = now;
  }
  const bytes = library.FS!.readFile('new');
  library.FS!.unlink('new');
  return fileOf(bytes);
}

/** The library would turn each value of a compound type into an array of its own. */
export function rawBytesOf({ file_id: file, path, metadata }: Dataset): ArrayBuffer {
  const { Module } = library!;
  const size = metadata.size * metadata.total_size;
  const pointer = Module._malloc(size);
  try {
    Module.get_dataset_data(file, path, null, null, null, BigInt(pointer));
    return Module.HEAPU8.slice(pointer, pointer + size).buffer;
  } finally {
    Module._free(pointer);
  }
}

/** Adds a dataset of complex numbers from their parts in turn. The library would take each part apart, and weave them together again. */
export function putComplex(
  root: Hdf5File,
  name: string,
  parts: Float64Array | Float32Array,
  shape: readonly number[],
): void {
  const { Module, dtype_to_metadata: describe } = library!;
  const type = parts instanceof Float32Array ? '<f' : '<d';
  const sizes = shape.map(BigInt);
  const pointer = Module._malloc(parts.byteLength) || refuse('There is not enough memory for so many gains.');
  try {
    Module.HEAPU8.set(new Uint8Array(parts.buffer, parts.byteOffset, parts.byteLength), pointer);
    const metadata = {
      ...describe([
        ['r', type],
        ['i', type],
      ]),
      shape: sizes,
      maxshape: sizes,
      chunks: null,
      compression: 0,
      compression_opts: [],
      track_order: false,
    };
    Module.create_dataset(root.file_id, `/${name}`, BigInt(pointer), metadata);
  } finally {
    Module._free(pointer);
  }
}

/** Runs work, and again with the library if it turns out to need it. */
export async function withHdf5<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof NeedsHdf5)) throw error;
    await loadHdf5Library();
    return work();
  }
}
