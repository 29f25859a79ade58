import { refuse } from '../util/errors';
import { formatCount } from '../util/words';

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
