import { settledModel, submit } from '../app/gate';
import { addRow } from '../app/row-actions';
import { subtract, type Vector } from '../model/earth/geodesy';
import { KINDS } from '../model/kinds';
import { childLevel, type Level, sameAddress } from '../model/level';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Step } from '../steps/all-steps';
import { applySteps } from '../steps/apply';
import { targetAt } from '../steps/target';
import { usePreferences } from '../store/preferences';
import { getLevel, getSelection, select, setPreview, useSession } from '../store/session';
import { useUi } from '../store/ui';
import { addDecimals, niceStep, roundTo } from '../util/numbers';
import { groundAt, groundOffset, orbited, panned, type ScreenPoint } from './camera';
import { type Handle, handleAt, handlesNow, stepOfDrag } from './handles';
import { type Hit, pick, pickWithin } from './picking';
import { centreOf, drawn, moveCamera, positionOf, useView, zoomTo } from './view-state';

/** What the pointer does in the view. A gesture that edits previews as it goes, and is one step when it ends. */

export interface Gesture {
  move(to: ScreenPoint, from: ScreenPoint): void;
  end?(): void;
  cancel?(): void;
}

type Keys = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey' | 'button'>;

const minus = (a: ScreenPoint, b: ScreenPoint): ScreenPoint => [a[0] - b[0], a[1] - b[1]];
const toMultiple = (value: number, step: number): number => roundTo(Math.round(value / step) * step, 9);
/** Digits finer than a pixel would be invented. */
const pixelStep = (): number => 10 ** Math.floor(Math.log10(niceStep(1 / useView.getState().camera.scale)));

export const hitAt = (point: ScreenPoint): Hit | undefined => pick(drawn, point, getSelection().address);

export function selectedHitAt(point: ScreenPoint): Hit | undefined {
  const { address, rows } = getSelection();
  if (useUi.getState().tool || useSession.getState().previewOf) return undefined;
  return rows.length > 0
    ? pick(drawn, point, address, ({ group, row }) => sameAddress(group.level.address, address) && rows.includes(row))
    : undefined;
}

/** Previews the step that each place of the pointer stands for, on the selected rows. */
function dragToEdit(stepFor: (to: ScreenPoint, level: Level) => Step): Gesture {
  const base = settledModel();
  const level = getLevel();
  const target = targetAt(level, getSelection().rows);
  let step: Step | undefined;
  const cancel = (): void => {
    setPreview(null);
    useView.setState({ handleText: null });
  };
  return {
    move(to) {
      const inputs = stepFor(to, level);
      step = Object.assign({ do: inputs.do }, target, inputs);
      try {
        setPreview(applySteps(base, [step]).edited);
      } catch {
        // The reason is given when the drag ends.
      }
    },
    end() {
      cancel();
      if (step) submit(base, step);
    },
    cancel,
  };
}

const dragRows = (start: ScreenPoint, grabbed: number): Gesture =>
  dragToEdit((to, { folder, place }) => {
    const { snap } = usePreferences.getState();
    const [east, north] = groundOffset(useView.getState().camera, minus(to, start)).map((distance, axis) => {
      const from = cell(tableIn(folder, place, KINDS.layout), grabbed, axis);
      return snap ? addDecimals(toMultiple(from + distance, snap), -from) : toMultiple(distance, pixelStep());
    });
    return { do: 'translate', east, north };
  });

function dragHandle(handle: Handle, start: ScreenPoint, isCoarse: boolean): Gesture {
  const { pivot } = handlesNow()!;
  return dragToEdit((to) => {
    const [step, handleText] = stepOfDrag(handle, pivot, start, to, isCoarse);
    useView.setState({ handleText });
    return step;
  });
}

function selectWithin(start: ScreenPoint, isLasso: boolean, isAdding: boolean): Gesture {
  const cancel = (): void => useView.setState({ outline: null });
  return {
    move: (to) =>
      useView.setState(({ outline }) => ({
        outline: isLasso ? [...(outline ?? [start]), to] : [start, [to[0], start[1]], to, [start[0], to[1]]],
      })),
    end() {
      const { camera, outline } = useView.getState();
      const before = getSelection();
      const found = pickWithin(drawn, camera, outline ?? [], before.address) ?? { address: before.address, rows: [] };
      select(
        found.address,
        isAdding && sameAddress(found.address, before.address) ? [...before.rows, ...found.rows] : found.rows,
      );
      cancel();
    },
    cancel,
  };
}

/** The ruler's ends jump to a station or element under the pointer. */
function rulerEnd(point: ScreenPoint): Vector {
  const hit = hitAt(point);
  const isInsideOpen = hit && 'isOpen' in hit && hit.isOpen;
  return hit && !isInsideOpen ? positionOf(hit.group.level, hit.row) : groundAt(useView.getState().camera, point);
}

/** Called once the pointer has moved far enough not to be a click. */
export function startDrag(start: ScreenPoint, keys: Keys): Gesture {
  const { pointerTool, camera } = useView.getState();
  const pan: Gesture = { move: (to, from) => moveCamera((current) => panned(current, minus(to, from))) };
  if (keys.button !== 0) return pan;
  const handle = handleAt(start);
  if (handle) return dragHandle(handle, start, keys.shiftKey);
  if (pointerTool === 'ruler') {
    const from = rulerEnd(start);
    return { move: (to) => useView.setState({ ruler: [from, rulerEnd(to)] }) };
  }
  if (pointerTool === 'box' || pointerTool === 'lasso')
    return selectWithin(start, pointerTool === 'lasso', keys.shiftKey || keys.ctrlKey || keys.metaKey);
  if (keys.shiftKey || keys.altKey) return selectWithin(start, keys.altKey, keys.ctrlKey || keys.metaKey);
  // Only what is already selected can be dragged, so that panning over a dense station moves nothing.
  const grabbed = selectedHitAt(start);
  if (grabbed) return dragRows(start, grabbed.row);
  return camera.tilt > 0 ? { move: (to, from) => moveCamera((current) => orbited(current, minus(to, from))) } : pan;
}

export function click(point: ScreenPoint, keys: Keys): void {
  const { pointerTool, camera } = useView.getState();
  if (keys.button !== 0 || handleAt(point)) return;
  if (pointerTool === 'ruler') return useView.setState({ ruler: null });
  if (pointerTool === 'add') {
    const level = getLevel();
    const step = usePreferences.getState().snap || pixelStep();
    const [east, north] = subtract(groundAt(camera, point), centreOf(level));
    const like = getSelection().rows[0] ?? level.rows - 1;
    const up = level.rows > 0 ? roundTo(cell(tableIn(level.folder, level.place, KINDS.layout), like, 2) || 0, 3) : 0;
    return addRow([toMultiple(east, step), toMultiple(north, step), up]);
  }
  const hit = hitAt(point);
  const { address, rows } = getSelection();
  const isToggle = keys.shiftKey || keys.ctrlKey || keys.metaKey;
  // Between the elements of the open station, a click only clears the selection.
  const isGap = hit && 'isOpen' in hit && hit.isOpen && sameAddress([...hit.group.level.address, hit.row], address);
  if (!hit || isGap) return isToggle ? undefined : select(address);
  const isSameLevel = sameAddress(hit.group.level.address, address);
  select(
    hit.group.level.address,
    isToggle && isSameLevel
      ? rows.includes(hit.row)
        ? rows.filter((row) => row !== hit.row)
        : [...rows, hit.row]
      : [hit.row],
  );
}

/** Goes into the selected station or tile. */
export function openSelected(): void {
  const { rows } = getSelection();
  const child = rows.length === 1 ? childLevel(getLevel(), rows[0]) : undefined;
  if (child) select(child.address);
  zoomTo();
}
