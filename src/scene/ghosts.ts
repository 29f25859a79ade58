import { TURN } from '../util/numbers';
import type { PictureInput } from './build-picture';
import { project, type ScreenPoint } from './camera';
import { cssColour } from './colours';
import { strokeLine } from './pen';
import type { Ghost } from './view-state';

/** Paints how the stations differ from another model's: a dashed ring where that has one, and an arrow from there to here. */
export function paintGhosts(
  context: CanvasRenderingContext2D,
  ghosts: readonly Ghost[],
  { camera, theme, width, height }: PictureInput,
): void {
  const isInView = ([x, y]: ScreenPoint): boolean => Math.abs(x) < width && Math.abs(y) < height;
  context.lineWidth = 1.4;
  for (const { here, there, isChanged } of ghosts) {
    const [to, from] = [here, there].map((point) => point && project(camera, point));
    if (![to, from].some((point) => point && isInView(point))) continue;
    const [x, y] = (from ?? to)!;
    context.strokeStyle = cssColour(
      isChanged || (from && to) ? theme.changed : from ? theme.onlyThere : theme.onlyHere,
    );
    context.setLineDash(from ? [3, 2] : []);
    context.beginPath();
    if (from || isChanged) context.arc(x, -y, from ? 6 : 7.5, 0, TURN);
    else context.rect(x - 7, -y - 7, 14, 14);
    context.stroke();
    context.setLineDash([]);
    if (!from || !to || Math.hypot(to[0] - x, to[1] - y) < 12) continue;
    const angle = Math.atan2(y - to[1], to[0] - x);
    strokeLine(context, x, -y, to[0], -to[1], context.strokeStyle, 1.4);
    for (const side of [-0.4, 0.4])
      strokeLine(
        context,
        to[0],
        -to[1],
        to[0] - 10 * Math.cos(angle + side),
        -to[1] - 10 * Math.sin(angle + side),
        context.strokeStyle,
        1.4,
      );
  }
}
