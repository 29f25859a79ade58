import { RecentCache } from '../util/cache';
import { extentOf, range } from '../util/numbers';
import { formatLength } from '../util/words';
import { buildPicture, type PictureInput } from './build-picture';
import { axesOf, type Camera, groundAt, type Size } from './camera';
import { cssColour, RAMPS } from './colours';
import { DrawList, MAX_POINTS } from './draw-list';
import { type Axis, type Figure, write } from './figure';
import { paintLabels } from './labels';
import type { LegendKey } from './marks';
import { paintList, paintOverMarks } from './painter';
import { strokeLine } from './pen';

/** The map as a figure. Whatever its shape, it holds the stations and elements that are in view. */

/** The left and right of what is in view, and then its bottom and top, in pixels from the middle. */
function extentInView(list: DrawList, { width, height }: Size): number[][] {
  return [width / 2, height / 2].map((half, axis) => {
    const [low, high] = extentOf([
      ...range(list.points).map((at) => list.positions[3 * at + axis]),
      ...list.discs.flatMap(({ x, y, radius }) => [-radius, radius].map((side) => (axis ? y : x) + side)),
    ]);
    return low <= high ? [Math.max(low, -half), Math.min(high, half)] : [-half, half];
  });
}

export function mapFigure(view: PictureInput, hasLabels: boolean): Figure {
  const { colouring } = view;
  const base: PictureInput = {
    ...view,
    colouring:
      colouring?.scale.ramp === RAMPS.marksOnDark
        ? { ...colouring, scale: { ...colouring.scale, ramp: RAMPS.marksOnLight } }
        : colouring,
    selection: { ...view.selection, rows: [] },
    timeLimit: 2000,
    pointLimit: MAX_POINTS * 0.8,
  };
  const list = new DrawList();
  buildPicture(list, base);
  const [[left, right], [bottom, top]] = extentInView(list, view);
  const cameraFor = ({ width, height }: Size): Camera => ({
    ...view.camera,
    centre: groundAt(view.camera, [(left + right) / 2, (bottom + top) / 2]),
    scale:
      view.camera.scale *
      Math.min(
        Math.max(width - 70, width / 2) / Math.max(right - left, 20),
        Math.max(height - 50, height / 2) / Math.max(top - bottom, 20),
      ),
  });
  let built = '';
  const legends = new RecentCache<string, LegendKey[]>(20, () => 1);
  const buildFor = (area: Size, theme: PictureInput['theme']): PictureInput => {
    const input = { ...base, width: area.width, height: area.height, theme, camera: cameraFor(area) };
    const key = JSON.stringify([area.width, area.height, theme]);
    if (key !== built) buildPicture(list, input);
    built = key;
    return input;
  };
  const isFlat = view.camera.tilt === 0;
  return {
    scale: base.colouring?.scale,
    axes(area) {
      const [low, high] = [-0.5, 0.5].map((side) => groundAt(cameraFor(area), [side * area.width, side * area.height]));
      const [unit, metres] = (right - left) / view.camera.scale > 3000 ? ['km', 1000] : ['m', 1];
      const axis = (name: string, at: number): Axis => ({
        title: `${name} (${unit})`,
        from: low[at] / metres,
        to: high[at] / metres,
      });
      return isFlat ? [axis('East', 0), axis('North', 1)] : undefined;
    },
    legend: (theme, sheet) =>
      legends.get(`${sheet.width} ${sheet.height}`, () => {
        // What needs a key depends on how large things are drawn.
        buildFor(sheet, theme);
        const keys: [isShown: boolean, LegendKey][] = [
          [
            list.hasDipoles,
            { label: 'X feed', style: 'thick', colour: cssColour(colouring ? theme.text : theme.feedX) },
          ],
          [
            list.hasDipoles,
            { label: 'Y feed', style: 'line', colour: cssColour(colouring ? theme.text : theme.feedY) },
          ],
          [list.dead.length > 0, { label: 'dead element', style: 'dead', colour: cssColour(theme.dead) }],
          [list.hasWhiskers, { label: 'to true position', style: 'line', colour: cssColour(theme.whisker) }],
        ];
        return keys.flatMap(([isShown, key]) => (isShown ? key : []));
      }),
    paint(pen, frame) {
      const { width, height, theme } = frame;
      const input = buildFor(frame, isFlat ? { ...theme, grid: theme.background, axis: theme.grid } : theme);
      pen.save();
      pen.translate(width / 2, height / 2);
      paintList(pen, list, input);
      paintOverMarks(pen, list, input);
      if (hasLabels) paintLabels(pen, list, input, 0);
      pen.restore();
      if (isFlat) return;
      const { scale, exaggeration } = input.camera;
      const bar = list.gridStep * scale;
      strokeLine(pen, 14, height - 12, 14 + bar, height - 12, cssColour(theme.text), 2);
      write(
        pen,
        theme,
        `${formatLength(list.gridStep)}${exaggeration > 1 ? `, heights ×${exaggeration}` : ''}`,
        14,
        height - 24,
        'left',
      );
      const north = Math.atan2(axesOf(input.camera).xNorth, axesOf(input.camera).yNorth);
      write(pen, theme, '↑', width - 22, 30, 'center', north);
      write(pen, theme, 'N', width - 22 + 13 * Math.sin(north), 30 - 13 * Math.cos(north));
    },
  };
}
