/** An orthographic camera in float64. Everything is projected relative to it before it becomes float32, so nothing jitters. */
import type { Vector } from '../model/earth/geodesy';
import { clamp, DEGREE } from '../util/numbers';

export interface Camera {
  readonly centre: Vector;
  /** Pixels for each metre. */
  readonly scale: number;
  /** Degrees; both are 0 in the top view. */
  readonly azimuth: number;
  readonly tilt: number;
  readonly exaggeration: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Pixels from the middle of the view, with y up. */
export type ScreenPoint = readonly [number, number];

const limited = (scale: number): number => clamp(scale, 5e-6, 2e4);

/** Pixels for each metre of east, north and up. */
export interface Axes {
  readonly xEast: number;
  readonly xNorth: number;
  readonly yEast: number;
  readonly yNorth: number;
  readonly yUp: number;
}

export function axesOf({ scale, azimuth, tilt, exaggeration }: Camera): Axes {
  const cos = Math.cos(azimuth * DEGREE) * scale;
  const sin = Math.sin(azimuth * DEGREE) * scale;
  const flat = Math.cos(tilt * DEGREE);
  return {
    xEast: cos,
    xNorth: -sin,
    yEast: sin * flat,
    yNorth: cos * flat,
    yUp: Math.sin(tilt * DEGREE) * scale * exaggeration,
  };
}

export function project(camera: Camera, [east, north, up]: Vector): ScreenPoint {
  const axes = axesOf(camera);
  const e = east - camera.centre[0];
  const n = north - camera.centre[1];
  return [e * axes.xEast + n * axes.xNorth, e * axes.yEast + n * axes.yNorth + (up - camera.centre[2]) * axes.yUp];
}

/** The east and north that a movement on screen stands for. */
export function groundOffset(camera: Camera, [x, y]: ScreenPoint): [number, number] {
  const { xEast, xNorth, yEast, yNorth } = axesOf(camera);
  const determinant = xEast * yNorth - xNorth * yEast;
  return [(x * yNorth - y * xNorth) / determinant, (y * xEast - x * yEast) / determinant];
}

export function groundAt(camera: Camera, point: ScreenPoint): Vector {
  const [east, north] = groundOffset(camera, point);
  return [camera.centre[0] + east, camera.centre[1] + north, camera.centre[2]];
}

export const panned = (camera: Camera, [x, y]: ScreenPoint): Camera => ({
  ...camera,
  centre: groundAt(camera, [-x, -y]),
});

/** Keeps the ground under `at` where it is. */
export function zoomed(camera: Camera, factor: number, at: ScreenPoint = [0, 0]): Camera {
  return panned({ ...camera, centre: groundAt(camera, at), scale: limited(camera.scale * factor) }, at);
}

export const orbited = (camera: Camera, [x, y]: ScreenPoint): Camera => ({
  ...camera,
  azimuth: (camera.azimuth + x * 0.4) % 360,
  tilt: clamp(camera.tilt + y * 0.3, 5, 85),
});

/** Fits in the view points that each reach `margin` metres around them. */
export function fitted(camera: Camera, { width, height }: Size, points: readonly Vector[], margin: number): Camera {
  const finite = points.filter((point) => point.every(Number.isFinite));
  if (finite.length === 0) return { ...camera, centre: [0, 0, 0], scale: 1 };
  const unit: Camera = {
    ...camera,
    scale: 1,
    centre: [finite[0][0], finite[0][1], finite.reduce((sum, point) => sum + point[2], 0) / finite.length],
  };
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (const point of finite) {
    const [x, y] = project(unit, point);
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  const scale = Math.min(
    Math.max(width - 150, 60) / (right - left + 2 * margin),
    Math.max(height - 60, 60) / (top - bottom + 2 * margin),
  );
  return { ...camera, centre: groundAt(unit, [(left + right) / 2, (bottom + top) / 2]), scale: limited(scale) };
}
