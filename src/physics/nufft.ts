/**
 * Σ c·exp(i(a·column + b·row)) for irregular (a, b) at every pixel of a square, by spreading each term onto a grid of twice
 * the size with an "exponential of semicircle" kernel, one FFT, and division by the kernel's transform. Good to about 1e-5.
 */
import FFT from 'fft.js';
import { RecentCache } from '../util/cache';

const WIDTH = 6;
const BETA = 2.3 * WIDTH;

const kernel = (offset: number): number =>
  Math.exp(BETA * (Math.sqrt(Math.max(0, 1 - ((2 * offset) / WIDTH) ** 2)) - 1));

/** The terms' frequencies, spread once and reused for any number of sets of coefficients. */
export interface Spreading {
  readonly cells: Int32Array;
  readonly weights: Float64Array;
}

export class Nufft {
  private readonly fine: number;
  private readonly fft: FFT;
  private readonly grid: Float64Array;
  private readonly turned: Float64Array;
  private readonly line: Float64Array;
  private readonly correction: Float64Array;
  /** The sums, real and imaginary, row by row. Pixel (size >> 1, size >> 1) is the origin. Each `sum` overwrites them. */
  readonly image: Float64Array;

  constructor(readonly size: number) {
    const fine = (this.fine = Math.max(16, 2 ** Math.ceil(Math.log2(2 * size))));
    this.fft = new FFT(fine);
    this.grid = new Float64Array(2 * fine * fine);
    this.turned = new Float64Array(2 * fine * size);
    this.line = new Float64Array(2 * fine);
    this.image = new Float64Array(2 * size * size);
    const steps = 96;
    const offsets = Array.from({ length: steps }, (_, step) => ((step + 0.5) / steps) * (WIDTH / 2));
    const heights = offsets.map(kernel);
    this.correction = Float64Array.from({ length: size }, (_, pixel) => {
      const turn = (2 * Math.PI * (pixel - (size >> 1))) / fine;
      return steps / WIDTH / offsets.reduce((sum, offset, step) => sum + heights[step] * Math.cos(turn * offset), 0);
    });
  }

  /** `frequencies` holds a and b for each term, in radians a pixel. */
  spread(frequencies: Float64Array): Spreading {
    const cells = new Int32Array(frequencies.length);
    const weights = new Float64Array(frequencies.length * WIDTH);
    for (let at = 0; at < frequencies.length; at++) {
      // The FFT's exponent is negative, so the frequency is negated.
      const turns = -frequencies[at] / (2 * Math.PI);
      const position = (turns - Math.floor(turns)) * this.fine;
      cells[at] = Math.ceil(position - WIDTH / 2);
      for (let step = 0; step < WIDTH; step++) weights[at * WIDTH + step] = kernel(cells[at] + step - position);
    }
    return { cells, weights };
  }

  /** `coefficients` holds each term's real and imaginary parts. */
  sum({ cells, weights }: Spreading, coefficients: Float64Array): Float64Array {
    const { fine, size, grid, turned, line, image, correction } = this;
    const mask = fine - 1;
    const centre = size >> 1;
    const isUsed = new Uint8Array(fine);
    for (let at = 0; at < cells.length; at += 2) {
      for (let down = 0; down < WIDTH; down++) {
        const row = (cells[at + 1] + down) & mask;
        const re = coefficients[at] * weights[(at + 1) * WIDTH + down];
        const im = coefficients[at + 1] * weights[(at + 1) * WIDTH + down];
        isUsed[row] = 1;
        for (let across = 0; across < WIDTH; across++) {
          const target = 2 * (row * fine + ((cells[at] + across) & mask));
          grid[target] += re * weights[at * WIDTH + across];
          grid[target + 1] += im * weights[at * WIDTH + across];
        }
      }
    }
    // Empty rows are skipped, and only the columns that reach the image go through the second pass.
    turned.fill(0);
    for (let row = 0; row < fine; row++) {
      if (!isUsed[row]) continue;
      const values = grid.subarray(2 * row * fine, 2 * (row + 1) * fine);
      this.fft.transform(line, values);
      values.fill(0);
      for (let column = 0; column < size; column++) {
        const from = 2 * ((column - centre) & mask);
        turned[2 * (column * fine + row)] = line[from];
        turned[2 * (column * fine + row) + 1] = line[from + 1];
      }
    }
    for (let column = 0; column < size; column++) {
      this.fft.transform(line, turned.subarray(2 * column * fine, 2 * (column + 1) * fine));
      for (let row = 0; row < size; row++) {
        const from = 2 * ((row - centre) & mask);
        const scale = correction[row] * correction[column];
        image[2 * (row * size + column)] = line[from] * scale;
        image[2 * (row * size + column) + 1] = line[from + 1] * scale;
      }
    }
    return image;
  }
}

const plans = new RecentCache<number, Nufft>(4e5, ({ size }) => size * size);

export const nufftOf = (size: number): Nufft => plans.get(size, () => new Nufft(size));
