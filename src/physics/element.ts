/** The response of one element. */
import type { PatternFit } from '../model/patterns/types';
import { evaluateFit } from './spline';

export type Quantity = 'array-factor' | 'x' | 'y' | 'scalar';

const ludwig = new Float64Array(4);

/**
 * Writes Eθ and Eφ, real and imaginary, for the unit vector (east, north, up). `angle` is the feed's direction,
 * in radians anticlockwise from east. A scalar response takes the place of Eθ.
 */
export function respond(
  quantity: Quantity,
  fit: PatternFit | undefined,
  angle: number,
  east: number,
  north: number,
  up: number,
  field: Float64Array,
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
  if (fit) {
    evaluateFit(fit, Math.atan2(sinTheta, up), Math.atan2(sinPhi, cosPhi), fit.isScalar ? field : ludwig);
    if (fit.isScalar) return;
    for (let part = 0; part < 2; part++) {
      field[part] = ludwig[part] * cosPhi + ludwig[part + 2] * sinPhi;
      field[part + 2] = ludwig[part + 2] * cosPhi - ludwig[part] * sinPhi;
    }
    return;
  }
  // A half-wave dipole. Along its own axis the ratio tends to π/4.
  const along = cosPhi * sinTheta;
  const across = 1 - along * along;
  const strength = across > 1e-10 ? Math.cos((Math.PI / 2) * along) / across : Math.PI / 4;
  if (quantity === 'scalar') field[0] = strength * Math.sqrt(Math.max(0, across));
  else {
    field[0] = -strength * cosPhi * up;
    field[2] = strength * sinPhi;
  }
}
