import { memoByObject } from '../util/cache';
import { refuse } from '../util/errors';
import { formatCount, formatFigure } from '../util/words';
import { isHiddenFolder } from './names';
import type { Folder } from './tree';

export const LIMITS = {
  files: 200_000,
  bytes: 2 ** 30,
  /** One text table; a larger one would not fit in a JavaScript string. */
  tableBytes: 2 ** 28,
  /** Folders below the model's root, and below the top of what is opened. */
  levels: 8,
  pathDepth: 40,
  /** Rows that a tool makes in one layout. */
  generatedRows: 200_000,
  /** Rows that any edit leaves in one layout. */
  layoutRows: 2_000_000,
  /** Elements in one station's beam. */
  beamElements: 1_000_000,
  /** Elements of the different stations, in the mean of their beams. */
  meanBeamElements: 1_500_000,
  /** Baselines times time steps in the uv panel. */
  uvSamples: 500_000_000,
  /** Times, channels and rows of one gain table, multiplied. */
  gainValues: 20_000_000,
};

/** Counts what is being opened, and refuses as soon as it passes a limit. */
export class LimitCounter {
  private files = 0;
  private folders = 0;
  private bytes = 0;

  /** A folder has no size. */
  take(path: string, size?: number): void {
    if (size === undefined) this.folders++;
    else this.files++;
    this.bytes += size ?? 0;
    if (Math.max(this.files, this.folders) > LIMITS.files) refuseCount();
    if (this.bytes > LIMITS.bytes) refuse('It unpacks to more than 1 GB, which is the limit.');
    if (path.length > 2 * LIMITS.pathDepth && path.split('/').length > LIMITS.pathDepth) {
      refuse(
        `Folders nest more than ${LIMITS.pathDepth} deep at "${path.slice(0, 80)}…". A link may lead back to its own folder.`,
      );
    }
  }
}

export function refuseCount(): never {
  return refuse(`It holds more than ${formatCount(LIMITS.files)} files or folders, which is the limit.`);
}

interface Totals {
  files: number;
  folders: number;
  bytes: number;
  depth: number;
}

const totals = memoByObject<Folder, Totals>();

/** What a folder would unpack to. One that several rows share in memory counts each time. */
export const totalsOf = (folder: Folder): Totals =>
  totals(folder, null, () => {
    const sum = { files: folder.files.length, folders: folder.folders.length, bytes: 0, depth: 0 };
    for (const { item } of folder.files) sum.bytes += item.size;
    for (const { name, item } of folder.folders) {
      const inner = totalsOf(item);
      sum.files += inner.files;
      sum.folders += inner.folders;
      sum.bytes += inner.bytes;
      if (!isHiddenFolder(name)) sum.depth = Math.max(sum.depth, inner.depth + 1);
    }
    return sum;
  });

const TOO_LARGE = 'which is the limit for a model that can be opened again';

export function requireFewBytes(bytes: number): void {
  if (bytes > LIMITS.bytes)
    refuse(
      `That would make about ${formatFigure(bytes / 2 ** 30, 3)} GB of files. It must stay under 1 GB, ${TOO_LARGE}.`,
    );
}

export function requireFewFiles(count: number): void {
  if (count > LIMITS.files)
    refuse(`That would make more than ${formatCount(LIMITS.files)} files or folders, ${TOO_LARGE}.`);
}

/** Nothing is made or written that could not be opened again. */
export function requireWithinLimits(tree: Folder, levels = LIMITS.levels): void {
  const { files, folders, bytes, depth } = totalsOf(tree);
  requireFewBytes(bytes);
  requireFewFiles(Math.max(files, folders));
  if (depth > levels) refuse(`That would nest folders more than ${levels} levels deep, ${TOO_LARGE}.`);
}

export function requireFewRows(rows: number, limit = LIMITS.layoutRows): void {
  if (rows > limit) refuse(`That would make more than ${formatCount(limit)} rows, which is the limit for one layout.`);
}

export function requireFewGains(gains: number): void {
  if (gains > LIMITS.gainValues)
    refuse(`That would make more than ${formatCount(LIMITS.gainValues)} gains, which is the limit for one table.`);
}
