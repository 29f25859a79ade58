/** An element pattern as samples, and as the splines that OSKAR stores. Angles are radians. */

export interface Samples {
  /** Radians, with θ from 0 to π and φ from 0 to 2π. */
  readonly theta: Float64Array;
  readonly phi: Float64Array;
  /** Real and imaginary parts: of Ludwig-3 H and V, or of one scalar. */
  readonly parts: readonly Float64Array[];
}

export interface Spline {
  readonly thetaKnots: Float64Array;
  readonly phiKnots: Float64Array;
  /** Indexed by iθ × (φ knots − 4) + iφ. */
  readonly coefficients: Float64Array;
}

/** Real and imaginary parts: of Ludwig-3 H and V, or of one scalar. */
export interface PatternFit {
  readonly isScalar: boolean;
  readonly splines: readonly Spline[];
}

/** Spherical waves in OSKAR's plain convention. Each array has real and imaginary parts, at twice `modeIndex`. */
export interface Waves {
  readonly isScalar: false;
  readonly order: number;
  readonly te: Float64Array;
  readonly tm: Float64Array;
}

export type ElementPattern = PatternFit | Waves;

export const modeIndex = (l: number, m: number): number => l * (l + 1) + m - 1;

export const emptyWaves = (order: number): Waves => ({
  isScalar: false,
  order,
  te: new Float64Array(2 * order * (order + 2)),
  tm: new Float64Array(2 * order * (order + 2)),
});
