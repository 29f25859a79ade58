/** Baselines on the (u, v) plane. */
import { add, type Vector, vectorAt } from '../model/earth/geodesy';
import { KINDS } from '../model/kinds';
import { LIMITS } from '../model/limits';
import { rowOf } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { DEGREE, range } from '../util/numbers';
import { counted, formatCount } from '../util/words';

export function trueStations(model: Folder): Vector[] {
  const layout = tableIn(model, 'root', KINDS.layout);
  return range(layout.rows)
    .map((row) => rowOf(layout, row))
    .map((values) => add(vectorAt(values), vectorAt(values, 3)));
}

/** Latitude and declination are degrees, and hour angles hours. */
export interface Track {
  readonly latitude: number;
  readonly declination: number;
  readonly hourAngles: readonly number[];
  /** Each channel's frequency over the highest, at which lengths are given. Without it there is one channel. */
  readonly channels?: readonly number[];
}

const cosSin = (degrees: number): [number, number] => [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];

/** Takes a station's ENU position to its (u, v, w) at one hour angle. */
export function uvwAt(
  { latitude, declination }: Omit<Track, 'hourAngles'>,
  hourAngle: number,
): (station: Vector) => Vector {
  const [[cosL, sinL], [cosD, sinD], [cosH, sinH]] = [latitude, declination, 15 * hourAngle].map(cosSin);
  return ([east, north, up]) => {
    const x = up * cosL - north * sinL;
    const z = up * sinL + north * cosL;
    const t = x * cosH - east * sinH;
    return [x * sinH + east * cosH, z * cosD - t * sinD, t * cosD + z * sinD];
  };
}

/** w points at the source, so the w of the zenith is the sine of its elevation. */
export const isAbove = (track: Omit<Track, 'hourAngles'>, hourAngle: number, elevation: number): boolean =>
  uvwAt(track, hourAngle)([0, 0, 1])[2] >= Math.sin(elevation * DEGREE) - 1e-12;

/** For each time and channel, every station's u and v. */
export function projectStations(stations: readonly Vector[], track: Track, scale = 1): Float64Array[] {
  const samples = track.hourAngles.flatMap((hourAngle) =>
    (track.channels ?? [1]).map((channel) => [hourAngle, scale * channel]),
  );
  return samples.map(([hourAngle, factor]) => {
    const project = uvwAt(track, hourAngle);
    const uv = new Float64Array(2 * stations.length);
    for (const [at, station] of stations.entries()) {
      const [u, v] = project(station);
      uv[2 * at] = u * factor;
      uv[2 * at + 1] = v * factor;
    }
    return uv;
  });
}

/** Counts of baselines in square cells. When a few stations move, only their baselines are counted again. */
export class UvDensity {
  readonly size: number;
  private readonly counts: Int32Array;
  private stations: readonly Vector[] = [];
  private times: Float64Array[] = [];

  /** The grid reaches `reach` metres, and `half` cells, either side of its centre. */
  constructor(
    private readonly track: Track,
    readonly reach: number,
    private readonly half: number,
  ) {
    this.size = 2 * half + 1;
    this.counts = new Int32Array(this.size ** 2);
  }

  /** Adds `amount` for each baseline that has one of the given stations. Pairs are always taken in one order, so that they round alike. */
  private count(rows: readonly number[], amount: number, counts: Int32Array): void {
    const { size } = this;
    const total = this.stations.length;
    const middle = this.half + 0.5;
    const isGiven = new Uint8Array(total);
    for (const row of rows) isGiven[row] = 1;
    for (const uv of this.times) {
      for (const row of rows) {
        const u = uv[2 * row];
        const v = uv[2 * row + 1];
        for (let other = rows.length === total ? row + 1 : 0; other < total; other++) {
          if (other <= row && isGiven[other]) continue;
          const sign = other > row ? 1 : -1;
          const x = sign * (uv[2 * other] - u) + middle;
          const y = sign * (uv[2 * other + 1] - v) + middle;
          if (x >= 0 && x < size && y >= 0 && y < size) counts[(y | 0) * size + (x | 0)] += amount;
        }
      }
    }
  }

  update(stations: readonly Vector[]): this {
    const moved = range(stations.length).filter((row) =>
      stations[row].some((value, axis) => !Object.is(value, this.stations[row]?.[axis])),
    );
    const scale = this.half / this.reach;
    if (stations.length === this.stations.length && moved.length < stations.length / 5) {
      this.count(moved, -1, this.counts);
      for (const [time, uv] of projectStations(
        moved.map((row) => stations[row]),
        this.track,
        scale,
      ).entries()) {
        for (const [at, row] of moved.entries()) this.times[time].set(uv.subarray(2 * at, 2 * at + 2), 2 * row);
      }
      this.stations = stations;
      this.count(moved, 1, this.counts);
    } else {
      this.stations = stations;
      this.times = projectStations(stations, this.track, scale);
      this.count(range(stations.length), 1, this.counts.fill(0));
    }
    return this;
  }

  /** Rows run along v from its lowest. Each baseline is there with its conjugate. With `rows`, only those stations' are. */
  image(rows?: readonly number[]): Float32Array {
    const counts = rows ? new Int32Array(this.counts.length) : this.counts;
    if (rows) this.count(rows, 1, counts);
    const image = new Float32Array(counts.length);
    for (let cell = 0; cell < counts.length; cell++) image[cell] = counts[cell] + counts[counts.length - 1 - cell];
    return image;
  }
}

/** Counts of the stations' separations up to `reach`: in equal bins from 0, or in logarithmic ones from `least`. */
export function baselineHistogram(
  stations: readonly Vector[],
  reach: number,
  bins: number,
  least?: number,
): Float64Array {
  const counts = new Float64Array(bins);
  const flat = Float64Array.from(stations.flat());
  for (let a = 0; a < flat.length; a += 3) {
    for (let b = a + 3; b < flat.length; b += 3) {
      const length = Math.sqrt(
        (flat[a] - flat[b]) ** 2 + (flat[a + 1] - flat[b + 1]) ** 2 + (flat[a + 2] - flat[b + 2]) ** 2,
      );
      const bin = bins * (least ? Math.max(0, Math.log(length / least) / Math.log(reach / least)) : length / reach);
      if (bin < bins) counts[bin | 0]++;
    }
  }
  return counts;
}

export function requireFewSamples(stations: number, { hourAngles, channels: band }: Track): void {
  const channels = band?.length ?? 1;
  const baselines = (stations * (stations - 1)) / 2;
  if (baselines * Math.max(1, hourAngles.length) * channels > LIMITS.uvSamples)
    refuse(
      `${counted(baselines, 'baseline')} at ${counted(hourAngles.length * channels, 'time and channel', 'times and channels')} are over the limit of ${formatCount(LIMITS.uvSamples)} samples. Use fewer times, channels or stations.`,
    );
}
