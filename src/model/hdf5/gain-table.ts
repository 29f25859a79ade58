import { memoByObject, RecentCache } from '../../util/cache';
import { InputError, refuse } from '../../util/errors';
import { counted, formatCount } from '../../util/words';
import type { ModelFile } from '../file';
import { type Feed, FEEDS, type Place } from '../kinds';
import { LIMITS, requireFewGains } from '../limits';
import { rowCount, sourcesIn } from '../sources';
import { find, type Folder } from '../tree';
import {
  type Dataset,
  datasetIn,
  GAIN_TABLE,
  type Hdf5File,
  putComplex,
  rawBytesOf,
  readHdf5,
  requireCommonFilters,
  requireFloats,
  writeHdf5,
} from './library';

/** gain_model.h5: a complex gain for each time, channel and row. */

const FREQUENCIES = 'freq (Hz)';
const DATASETS = { x: 'gain_xpol', y: 'gain_ypol' };

export interface GainShape {
  readonly hertz: Float64Array;
  readonly times: number;
  readonly rows: number;
  readonly hasY: boolean;
}

/** Real and imaginary parts, at `gainIndex`. */
export interface GainTable extends Omit<GainShape, 'hasY'> {
  readonly x: Float64Array | Float32Array;
  readonly y?: Float64Array | Float32Array;
}

export const gainIndex = (
  { hertz, rows }: Pick<GainShape, 'hertz' | 'rows'>,
  time: number,
  channel: number,
  row: number,
): number => 2 * ((time * hertz.length + channel) * rows + row);

/** A limit of the editor's, which OSKAR does not have. */
export class TooManyGains extends InputError {
  constructor() {
    super(`It has more than ${formatCount(LIMITS.gainValues)} gains, which is more than the editor reads.`);
  }
}

const shapes = memoByObject<ModelFile, GainShape>();

/** Reads no gains. */
export const gainShapeOf = (file: ModelFile): GainShape =>
  shapes(file, null, () =>
    readHdf5(file, (root) => {
      const [frequencies, x] = [FREQUENCIES, DATASETS.x].map(
        (name) => datasetIn(root, name) ?? refuse(`It has no dataset "${name}".`),
      );
      const y = datasetIn(root, DATASETS.y);
      const channels = frequencies.metadata.total_size;
      for (const dataset of y ? [x, y] : [x]) {
        const { shape, path, metadata } = dataset;
        if (shape?.length !== 3 || shape.includes(0))
          refuse(`${path.slice(1)} does not have the three dimensions time, channel and row.`);
        if (shape[1] !== channels)
          refuse(`It has ${counted(shape[1], 'channel')} for ${counted(channels, 'frequency', 'frequencies')}.`);
        if (shape.join() !== x.shape!.join()) refuse('Its X and Y gains differ in shape.');
        const members = metadata.compound_type?.members ?? [];
        if (
          members.length !== 2 ||
          !members.every(
            ({ type, size, littleEndian }) => type === 1 && littleEndian && size >= 4 && 2 * size === metadata.size,
          )
        )
          refuse('Its gains are not complex numbers of two floats or two doubles.');
        requireCommonFilters(dataset);
      }
      requireFloats(frequencies);
      // A small file can declare any size, so nothing is read before this.
      if (x.shape!.reduce((product, size) => product * size) > LIMITS.gainValues) throw new TooManyGains();
      const hertz = Float64Array.from(frequencies.value as ArrayLike<number>);
      return { hertz, times: x.shape![0], rows: x.shape![2], hasY: !!y };
    }),
  );

const tables = new RecentCache<number, GainTable>(6e7, ({ x }) => 2 * x.byteLength);

export const gainTableOf = (file: ModelFile): GainTable =>
  tables.get(file.id, () => {
    const { hasY, ...shape } = gainShapeOf(file);
    return readHdf5(file, (root) => {
      const read = (name: string): Float64Array | Float32Array => {
        const dataset = datasetIn(root, name)!;
        return new (dataset.metadata.size === 8 ? Float32Array : Float64Array)(rawBytesOf(dataset));
      };
      return { ...shape, x: read(DATASETS.x), y: hasY ? read(DATASETS.y) : undefined };
    });
  });

function putGains(root: Hdf5File, table: GainTable): void {
  root.create_dataset({ name: FREQUENCIES, data: table.hertz });
  for (const feed of FEEDS) {
    const values = table[feed];
    if (values) putComplex(root, DATASETS[feed], values, [table.times, table.hertz.length, table.rows]);
  }
}

/** The other datasets and the attributes of a file that it replaces are carried over. */
export function writeGainTable(table: GainTable, replaced?: ModelFile): ModelFile {
  if (!replaced) {
    const file = writeHdf5((root) => putGains(root, table));
    // It is checked next, and need not be read back for that.
    tables.get(file.id, () => table);
    return file;
  }
  return readHdf5(replaced, (source) =>
    writeHdf5((root) => {
      putGains(root, table);
      for (const name of source.keys().filter((key) => ![FREQUENCIES, ...Object.values(DATASETS)].includes(key))) {
        const extra = datasetIn(source, name);
        if (!extra || extra.shape?.includes(gainShapeOf(replaced).rows))
          refuse(
            `${GAIN_TABLE} also holds "${name}", which may depend on the rows and cannot be rearranged. Remove it first.`,
          );
        root.create_dataset({ name, data: extra.value as Float64Array, shape: extra.shape, dtype: extra.dtype });
      }
      for (const path of ['/', ...source.keys().filter((key) => root.keys().includes(key))])
        for (const [name, { value, shape, dtype }] of Object.entries((source.get(path) as Dataset).attrs))
          (root.get(path) as Dataset).create_attribute(name, value as Float64Array, shape, dtype);
    }),
  );
}

/** Each new row takes an old one by its number, or with -1 a gain of 1. */
export function rearrangedGains(file: ModelFile, order: readonly number[]): ModelFile {
  const old = gainTableOf(file);
  requireFewGains(old.times * old.hertz.length * order.length);
  const arrange = (values: GainTable['x']): GainTable['x'] => {
    const arranged = new (values instanceof Float32Array ? Float32Array : Float64Array)(
      (values.length / old.rows) * order.length,
    );
    for (let slice = 0, to = 0; to < arranged.length; slice += old.rows)
      for (const row of order) {
        arranged[to++] = row < 0 ? 1 : values[2 * (slice + row)];
        arranged[to++] = row < 0 ? 0 : values[2 * (slice + row) + 1];
      }
    return arranged;
  };
  return writeGainTable({ ...old, rows: order.length, x: arrange(old.x), y: old.y && arrange(old.y) }, file);
}

/** OSKAR uses a folder's Y gains only if some other file sets its Y feed apart. */
export const usesYGains = (folder: Folder, place: Place): boolean =>
  place === 'root' || sourcesIn(folder, place).some(({ role }) => role.feed === 'y' && role.kind.feeds === 'follow');

export const nearestChannel = (table: GainTable, hertz: number): number =>
  table.hertz.reduce((best, own, at) => (Math.abs(own - hertz) < Math.abs(table.hertz[best] - hertz) ? at : best), 0);

/** Each row's gain at the nearest channel, and at the last time if there are fewer. */
export function gainsAt(
  folder: Folder,
  place: Place,
  feed: Feed,
  hertz: number,
  time: number,
): GainTable['x'] | undefined {
  const file = find(folder.files, GAIN_TABLE);
  if (!file) return undefined;
  const table = gainTableOf(file);
  if (table.rows !== rowCount(folder, place))
    refuse('Its rows do not match the layout. Repair that in the Problems panel first.');
  const channel = nearestChannel(table, hertz);
  const start = gainIndex(table, Math.min(time, table.times - 1), channel, 0);
  return ((feed === 'y' && usesYGains(folder, place) && table.y) || table.x).subarray(start, start + 2 * table.rows);
}
