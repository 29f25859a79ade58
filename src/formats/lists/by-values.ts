import { extentOf, range } from '../../util/numbers';
import type { ListFrame } from './list';
import { isOnEarth } from './plausibility';

/** What a list's numbers show about its columns and frame, where its headings do not. */

/** Within two degrees of each other, and too far from zero to be metres about a site. */
export function areAngles(xs: readonly number[], ys: readonly number[]): boolean {
  const [west, east] = extentOf(xs);
  const [south, north] = extentOf(ys);
  return (
    Math.max(east - west, north - south) < 2 &&
    Math.hypot(west, south) > 10 &&
    Math.abs(west) <= 360 &&
    Math.abs(south) <= 360
  );
}

export function frameOfValues([xs, ys, zs = []]: readonly (readonly number[])[]): ListFrame {
  if (
    xs.filter((x, row) => isOnEarth([x, ys[row], zs[row]])).length * 2 >= xs.length &&
    zs.some((z) => Math.abs(z) > 1e4)
  )
    return 'ecef';
  return xs.filter((x, row) => x > 1e5 && x < 9e5 && ys[row] > 1e4 && ys[row] < 1e7).length * 4 >= xs.length * 3
    ? 'utm'
    : 'enu';
}

export const isCounting = (values: readonly number[]): boolean =>
  values.length > 1 && Number.isInteger(values[0]) && values.every((value, row) => value === values[0] + row);

/** Of the columns with numbers: those that can only be places on Earth, else the first after any counters, flags and constants. */
export function coordinateColumns(numeric: readonly number[], values: readonly number[][]): number[] {
  const isWhole = (column: number): boolean => values[column].every(Number.isInteger);
  const runs = range(Math.max(0, numeric.length - 1)).map((first) => numeric.slice(first, first + 3));
  const onEarth = runs.find((run) => frameOfValues(run.map((column) => values[column])) === 'ecef');
  const isLabel = (column: number, next: number): boolean => {
    const [first, ...rest] = values[column];
    const isSurplus = numeric.length - numeric.indexOf(column) > 3;
    return (
      isCounting(values[column]) ||
      (isSurplus &&
        rest.length > 1 &&
        (rest.every((value) => value === first) || (isWhole(column) && (!isWhole(next) || new Set(rest).size <= 2))))
    );
  };
  return onEarth ?? runs.find(([first, second], at) => at === runs.length - 1 || !isLabel(first, second)) ?? [];
}
