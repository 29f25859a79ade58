import { subtract } from '../model/earth/geodesy';
import { useAnalysis } from '../store/analysis';
import { usePreferences } from '../store/preferences';
import { shownFeedOf, shownModelOf, unlessDamaged, useSession } from '../store/session';
import { useUi } from '../store/ui';
import { formatLength } from '../util/words';
import { buildPicture, type PictureInput } from './build-picture';
import { project, type Camera } from './camera';
import { useColouring } from './colouring';
import { cssColour, DARK, darkScheme, LIGHT } from './colours';
import { paintGhosts } from './ghosts';
import { handlePlaces, paintHandles } from './handles';
import { paintLabels } from './labels';
import { paintGridLabels, paintList, paintOverMarks } from './painter';
import { FONT, strokeLine } from './pen';
import { drawn, useReadout, useView } from './view-state';

/** Gathers the state that a picture depends on, builds its list, and paints the overlay. */

/** The pointer tools stand along the left edge. */
const TOOLS_WIDTH = 38;

let overlay: HTMLCanvasElement | null = null;
let requestPicture = (): void => undefined;

export const setOverlay = (canvas: HTMLCanvasElement | null): void => void (overlay = canvas);

/** Calls back whenever the view is out of date, until the returned function is called. */
export function onPictureNeeded(request: () => void): () => void {
  requestPicture = request;
  const stops = [useSession, useView, useAnalysis, useColouring, usePreferences].map((store) =>
    store.subscribe(request),
  );
  stops.push(useUi.subscribe(({ tool }, before) => tool !== before.tool && request()));
  darkScheme.addEventListener('change', request);
  request();
  return () => {
    for (const stop of stops) stop();
    darkScheme.removeEventListener('change', request);
  };
}

/** Without a GPU a point takes about 2 µs, so fewer are drawn while the camera moves. */
const POINT_LIMITS = { gpu: 40_000, resting: 16_000, moving: 4000 };
const RESTS_AFTER = 200;
let hasGpu = false;
let lastCamera: Camera | undefined;
let restTimer: ReturnType<typeof setTimeout> | undefined;

export const setHasGpu = (value: boolean): void => void (hasGpu = value);

function noteCamera(camera: Camera): void {
  if (hasGpu || camera === lastCamera) return;
  lastCamera = camera;
  clearTimeout(restTimer);
  restTimer = setTimeout(() => {
    restTimer = undefined;
    if (drawn.isLimited) requestPicture();
  }, RESTS_AFTER);
}

export function pictureInput(): PictureInput {
  const session = useSession.getState();
  const { camera, size, pairs } = useView.getState();
  return {
    ...size,
    camera,
    pairs,
    pointLimit: POINT_LIMITS[hasGpu ? 'gpu' : restTimer ? 'moving' : 'resting'],
    model: shownModelOf(session),
    selection: session.selection,
    feed: shownFeedOf(session),
    theme: darkScheme.matches ? DARK : LIGHT,
    colouring: useColouring.getState().colouring,
    designs: useAnalysis.getState().analysis?.designs ?? new Map(),
  };
}

function paintGesture(context: CanvasRenderingContext2D, { camera, theme }: PictureInput): void {
  const { outline, ruler } = useView.getState();
  const accent = cssColour(theme.accent);
  if (outline) {
    context.beginPath();
    for (const [x, y] of outline) context.lineTo(x, -y);
    context.closePath();
    Object.assign(context, { fillStyle: cssColour(theme.accent, 0.1), strokeStyle: accent, lineWidth: 1 });
    context.fill();
    context.stroke();
  }
  if (!ruler) return;
  const [[x1, y1], [x2, y2]] = ruler.map((end) => project(camera, end));
  strokeLine(context, x1, -y1, x2, -y2, accent, 2);
  const [east, north] = subtract(ruler[1], ruler[0]);
  const text = `${formatLength(Math.hypot(east, north), 6)} at ${((Math.atan2(east, north) * 180) / Math.PI + 360).toFixed(1).replace(/^\d+/, (whole) => String(Number(whole) % 360))}°`;
  Object.assign(context, { font: `600 12px ${FONT}`, textAlign: 'center', textBaseline: 'middle', fillStyle: accent });
  const x = (x1 + x2) / 2;
  const y = -(y1 + y2) / 2 - 16;
  const half = context.measureText(text).width / 2 + 6;
  context.fillRect(x - half, y - 10, 2 * half, 20);
  context.fillStyle = cssColour(theme.background);
  context.fillText(text, x, y);
}

export function preparePicture(paintEverything = false): PictureInput {
  noteCamera(useView.getState().camera);
  const input = pictureInput();
  unlessDamaged(() => buildPicture(drawn, input));
  if (drawn.isPartial) requestPicture();
  const context = overlay?.getContext('2d');
  if (overlay && context) {
    const [width, height] = [input.width, input.height].map((pixels) => Math.round(pixels * devicePixelRatio));
    if (overlay.width !== width || overlay.height !== height) Object.assign(overlay, { width, height });
    context.reset();
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, width / 2, height / 2);
    if (paintEverything) paintList(context, drawn, input);
    paintOverMarks(context, drawn, input);
    paintGridLabels(context, input, drawn.gridStep);
    if (usePreferences.getState().showLabels) paintLabels(context, drawn, input, TOOLS_WIDTH, handlePlaces());
    paintGhosts(context, useView.getState().ghosts, input);
    paintHandles(context, input);
    paintGesture(context, input);
    overlay.dataset.marks = String(drawn.points + drawn.discs.length);
  }
  const keys = { hasDipoles: drawn.hasDipoles, hasWhiskers: drawn.hasWhiskers, hasDead: drawn.dead.length > 0 };
  const shown = useReadout.getState();
  if (Object.entries(keys).some(([name, value]) => shown[name as keyof typeof keys] !== value))
    useReadout.setState(keys);
  return input;
}
