/** The response of one element. */
import type { ElementPattern } from '../model/patterns/types';
import { evaluateFit } from './spline';
import { lookUpWaves } from './wave-grid';
import { evaluateWaves } from './waves';

export type Quantity = 'array-factor' | 'x' | 'y' | 'scalar';

/** In scalar mode, a pair of dipoles that are not at right angles: Y is turned anticlockwise by `skew` radians more than X. */
export interface SkewedDipoles {
  readonly skew: number;
}

/** Without a pattern, it is a dipole. */
export type Antenna = ElementPattern | SkewedDipoles | undefined;

const ludwig = new Float64Array(4);

/**
 * Writes Eθ and Eφ, real and imaginary, for the unit vector (east, north, up). `angle` is the feed's direction,
 * in radians anticlockwise from east. A scalar response takes the place of Eθ.
 */
export function respond(
  quantity: Quantity,
  pattern: Antenna,
  angle: number,
  east: number,
  north: number,
  up: number,
  field: Float64Array,
  isForImage = false,
): void {
  field[0] = 1;
  field[1] = field[2] = field[3] = 0;
  if (quantity === 'array-factor') return;
  const sinTheta = Math.sqrt(east * east + north * north);
  const cosPsi = sinTheta > 0 ? east / sinTheta : 1;
  const sinPsi = sinTheta > 0 ? north / sinTheta : 0;
  const cosAngle = Math.cos(angle);
  const sinAngle = Math.sin(angle);
  const cosPhi = cosPsi * cosAngle + sinPsi * sinAngle;
  const sinPhi = sinPsi * cosAngle - cosPsi * sinAngle;
  if (pattern && !('skew' in pattern)) {
    const theta = Math.atan2(sinTheta, up);
    const phi = Math.atan2(sinPhi, cosPhi);
    if ('order' in pattern) return void (isForImage ? lookUpWaves : evaluateWaves)(pattern, theta, phi, field);
    evaluateFit(pattern, theta, phi, pattern.isScalar ? field : ludwig);
    if (pattern.isScalar) return;
    for (let part = 0; part < 2; part++) {
      field[part] = ludwig[part] * cosPhi + ludwig[part + 2] * sinPhi;
      field[part + 2] = ludwig[part + 2] * cosPhi - ludwig[part] * sinPhi;
    }
    return;
  }
  if (quantity === 'scalar') {
    const skew = pattern?.skew ?? 0;
    const [x, y] = [cosPhi * sinTheta, (sinPhi * Math.cos(skew) - cosPhi * Math.sin(skew)) * sinTheta].map(
      (along) => dipoleStrength(along) ** 2 * (1 - along * along),
    );
    field[0] = Math.sqrt(Math.max(0, (x + y) / 2));
    return;
  }
  const strength = dipoleStrength(cosPhi * sinTheta);
  field[0] = -strength * cosPhi * up;
  field[2] = strength * sinPhi;
}

/** Of a half-wave dipole, by the cosine of the angle from its axis. Along the axis the ratio tends to π/4. */
function dipoleStrength(along: number): number {
  const across = 1 - along * along;
  return across > 1e-10 ? Math.cos((Math.PI / 2) * along) / across : Math.PI / 4;
}
