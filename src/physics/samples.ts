/** Samples of an element pattern, and a way to find those near a direction. */
import type { Samples } from '../model/patterns/types';
import { extentOf, TURN, wrapPhi } from '../util/numbers';

export function peakOf({ theta, parts }: Samples): number {
  return Math.sqrt(extentOf(theta.map((_, at) => parts.reduce((sum, part) => sum + part[at] ** 2, 0)))[1]);
}

export interface Sampling {
  readonly maxTheta: number;
  /** How many steps between samples there are along θ, and around φ. */
  readonly thetaSteps: number;
  readonly phiSteps: number;
}

export function samplingOf({ theta, phi }: Samples): Sampling {
  const distinct = (angles: Float64Array): number =>
    new Set(angles.map((angle) => Math.round(angle * 1e5) % Math.round(TURN * 1e5))).size;
  const thetas = distinct(theta);
  const phis = distinct(phi);
  const maxTheta = extentOf(theta)[1];
  if (thetas * phis <= 2 * theta.length) return { maxTheta, thetaSteps: Math.max(1, thetas - 1), phiSteps: phis };
  const steps = Math.sqrt(theta.length / 2);
  const thetaSteps = Math.max(1, Math.min(thetas - 1, Math.round(steps)));
  return { maxTheta, thetaSteps, phiSteps: Math.max(1, Math.min(phis, Math.round(theta.length / thetaSteps))) };
}

export class SampleIndex {
  readonly sampling: Sampling;
  private readonly cells: (number[] | undefined)[] = [];
  private readonly pole: number;

  constructor(private readonly samples: Samples) {
    this.sampling = samplingOf(samples);
    this.pole = samples.theta.indexOf(0);
    for (const [at, theta] of samples.theta.entries())
      (this.cells[this.cellAt(Math.round(this.row(theta)), Math.round(this.column(samples.phi[at])))] ??= []).push(at);
  }

  private row(theta: number): number {
    return (theta / (this.sampling.maxTheta || 1)) * this.sampling.thetaSteps;
  }

  private column(phi: number): number {
    return (wrapPhi(phi) / TURN) * this.sampling.phiSteps;
  }

  private cellAt(row: number, column: number): number {
    const { phiSteps } = this.sampling;
    return row * phiSteps + (((column % phiSteps) + phiSteps) % phiSteps);
  }

  /** The samples around a direction: at least `least` of them, if there are any within a few steps. */
  around(theta: number, phi: number, least: number): number[] {
    const row = Math.floor(this.row(theta));
    const column = Math.floor(this.column(phi));
    for (let reach = 0; ; reach++) {
      const found: number[] = [];
      for (let r = Math.max(0, row - reach); r <= row + 1 + reach; r++) {
        const count = found.length;
        for (let c = column - reach; c <= column + 1 + reach; c++)
          for (const at of this.cells[this.cellAt(r, c)] ?? []) found.push(at);
        // The pole is one place, so a file may give it at only some values of φ.
        if (r === 0 && found.length === count && this.pole >= 0) found.push(this.pole);
      }
      if (found.length >= least || reach === 5) return found;
    }
  }

  /** The index of the nearest sample, or -1. */
  nearest(theta: number, phi: number): number {
    const { phiSteps } = this.sampling;
    let best = -1;
    let nearest = Infinity;
    for (const at of this.around(theta, phi, 1)) {
      const across = Math.abs(this.column(phi) - this.column(this.samples.phi[at]));
      const distance =
        Math.min(across, phiSteps - across) ** 2 + (this.row(theta) - this.row(this.samples.theta[at])) ** 2;
      if (distance < nearest) [best, nearest] = [at, distance];
    }
    return best;
  }
}
