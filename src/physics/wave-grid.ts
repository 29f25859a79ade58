import FFT from 'fft.js';
import type { Waves } from '../model/patterns/types';
import { RecentCache } from '../util/cache';
import { TURN } from '../util/numbers';
import { ringTerms } from './waves';

/** Spherical waves tabulated over the upper hemisphere, for images. Cubic interpolation in it is good to 2e-5 of the peak. */

/** The most that the highest order may turn, in radians, from one node to the next. */
const STEP = 0.17;

interface WaveGrid {
  rows: number;
  columns: number;
  values: Float32Array;
}

function tabulate(waves: Waves): WaveGrid {
  const { order } = waves;
  const rows = Math.ceil(((order + 1) * Math.PI) / 2 / STEP);
  const columns = 2 ** Math.ceil(Math.log2((order * TURN) / STEP));
  const fft = new FFT(columns);
  const terms = new Float64Array(2 * columns);
  const ring = new Float64Array(2 * columns);
  // One row before the zenith and two past the horizon complete the stencils there.
  const values = new Float32Array(4 * columns * (rows + 4));
  for (let row = 0; row < rows + 4; row++) {
    const own = ringTerms(waves, ((row - 1) * Math.PI) / 2 / rows);
    for (const part of [0, 2]) {
      for (let m = -order; m <= order; m++) {
        terms[2 * (-m & (columns - 1))] = own[4 * (m + order) + part];
        terms[2 * (-m & (columns - 1)) + 1] = own[4 * (m + order) + part + 1];
      }
      fft.transform(ring, terms);
      for (let column = 0, to = 4 * row * columns + part; column < columns; column++, to += 4) {
        values[to] = ring[2 * column];
        values[to + 1] = ring[2 * column + 1];
      }
    }
  }
  return { rows, columns, values };
}

const grids = new RecentCache<Waves, WaveGrid>(6e7, ({ values }) => values.byteLength);
let last: { waves: Waves; grid: WaveGrid } | undefined;
const down = new Float64Array(4);
const around = new Float64Array(4);

function cubicWeights(t: number, weights: Float64Array): void {
  weights[0] = (-t * (t - 1) * (t - 2)) / 6;
  weights[1] = ((t + 1) * (t - 1) * (t - 2)) / 2;
  weights[2] = (-(t + 1) * t * (t - 2)) / 2;
  weights[3] = ((t + 1) * t * (t - 1)) / 6;
}

/** Writes Eθ and Eφ for a θ up to 90°. */
export function lookUpWaves(waves: Waves, theta: number, phi: number, field: Float64Array): void {
  if (last?.waves !== waves) last = { waves, grid: grids.get(waves, () => tabulate(waves)) };
  const { rows, columns, values } = last.grid;
  const y = (theta * 2 * rows) / Math.PI;
  const x = (phi * columns) / TURN;
  const row = Math.floor(y);
  const column = Math.floor(x);
  cubicWeights(y - row, down);
  cubicWeights(x - column, around);
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let node = 0; node < 16; node++) {
    const at = 4 * ((row + (node >> 2)) * columns + ((column + (node & 3) - 1) & (columns - 1)));
    const weight = down[node >> 2] * around[node & 3];
    a += weight * values[at];
    b += weight * values[at + 1];
    c += weight * values[at + 2];
    d += weight * values[at + 3];
  }
  field[0] = a;
  field[1] = b;
  field[2] = c;
  field[3] = d;
}
