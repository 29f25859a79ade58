import type { Geodetic, Vector } from '../../model/earth/geodesy';

/** What every kind of observation says about its telescope. */

/** Elements or tiles that were laid out together. Offsets are east, north and up in metres, three numbers each. */
export interface ObservedField {
  /** From the station's centre. */
  readonly offsets: Float64Array;
  /** Of the X and the Y feeds. A dead one has 0. */
  readonly gains: readonly [Float64Array, Float64Array];
  /** OSKAR's feed angles of X and Y, in degrees. */
  readonly angles: readonly [number, number];
  /** The elements of each tile, from its centre. */
  readonly tile?: Float64Array;
}

export interface ObservedStation {
  /** Empty if it has none. */
  readonly name: string;
  /** Earth-centred. */
  readonly position: Vector;
  /** None for a dish. */
  readonly fields: readonly ObservedField[];
}

/** What was observed, as far as the file says. Angles are in degrees. */
export interface Observed {
  readonly hertz?: number;
  /** Azimuth and elevation, in the middle of the observation. */
  readonly pointing?: readonly [number, number];
  readonly rightAscension?: number;
  readonly declination?: number;
  /** The first and the last, in hours. */
  readonly hourAngles?: readonly [number, number];
  /** In UTC, as YYYY-MM-DD: that of the source's nearest transit. */
  readonly date?: string;
  /** In metres, where all the dishes have one. */
  readonly dishDiameter?: number;
}

export interface Observation {
  readonly telescope: string;
  /** What this telescope calls a station and an element. */
  readonly nouns: readonly [station: string, element: string];
  /** The centre that the file's own positions count from. */
  readonly site?: Geodetic;
  readonly stations: readonly ObservedStation[];
  /** The names of stations whose data is flagged, and of those that have no position. */
  readonly flagged: readonly string[];
  readonly absent: readonly string[];
  readonly observed: Observed;
  /** What was assumed. */
  readonly notes: readonly string[];
}
