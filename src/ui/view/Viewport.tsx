import {
  lazy,
  Suspense,
  useCallback,
  useEffect,
  useRef,
  useState,
  type JSX,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
} from 'react';
import { sameAddress } from '../../model/level';
import { groundAt, orbited, panned, zoomed, type ScreenPoint } from '../../scene/camera';
import { click, hitAt, openSelected, selectedHitAt, startDrag, type Gesture } from '../../scene/gestures';
import { handleAt } from '../../scene/handles';
import { onPictureNeeded, preparePicture, setOverlay } from '../../scene/picture';
import { moveCamera, resizeView, useReadout, useView, zoomTo } from '../../scene/view-state';
import { nudgeSelection } from '../../app/row-actions';
import { getSelection, selectForMenu, useSession } from '../../store/session';
import { Boundary } from '../controls/Boundary';

/** The map: its canvases, and the pointer and keys over them. */

const GlScene = lazy(() => import('../../scene/GlScene'));

const ARROWS: Record<string, ScreenPoint> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const HANDLE_HINTS: Record<string, string> = {
  turn: 'Drag to turn the selection. Shift takes steps of 15°.',
  scale: 'Drag to scale the selection. Shift takes tenths.',
};

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return !!context;
}

/** Without WebGL the overlay paints the whole picture. */
function PaintedScene(): null {
  useEffect(() => {
    let request = 0;
    const stop = onPictureNeeded(() => {
      request ||= requestAnimationFrame(() => {
        request = 0;
        preparePicture(true);
      });
    });
    return () => {
      stop();
      cancelAnimationFrame(request);
    };
  }, []);
  return null;
}

function pointIn(element: Element, { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): ScreenPoint {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [clientX - left - width / 2, height / 2 - (clientY - top)];
}

function onKeyDown(event: KeyboardEvent): void {
  const arrow = ARROWS[event.key];
  if (event.metaKey || event.ctrlKey || event.altKey) return;
  const size = event.shiftKey ? 10 : 1;
  if (arrow && getSelection().rows.length > 0) nudgeSelection(arrow[0] * size, arrow[1] * size, event.repeat);
  else if (arrow)
    moveCamera((camera) =>
      event.shiftKey && camera.tilt > 0
        ? orbited(camera, [arrow[0] * 20, arrow[1] * 20])
        : panned(camera, [-60 * arrow[0], -60 * arrow[1]]),
    );
  else if (event.key === 'Enter') openSelected();
  else return;
  event.preventDefault();
}

export function Viewport(): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const press = useRef<{ start: ScreenPoint; last: ScreenPoint; keys: PointerEvent; gesture?: Gesture } | null>(null);
  const [usesWebGl, setUsesWebGl] = useState(hasWebGl);
  const onLost = useCallback(() => setUsesWebGl(false), []);
  const pointerTool = useView((view) => view.pointerTool);
  const key = useSession((session) => session.open?.key);

  useEffect(() => {
    const view = element.current!;
    const observer = new ResizeObserver(
      () => view.clientHeight > 0 && resizeView({ width: view.clientWidth, height: view.clientHeight }),
    );
    observer.observe(view);
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
      moveCamera((camera) => zoomed(camera, Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.0025)), pointIn(view, event)));
    };
    view.addEventListener('wheel', onWheel, { passive: false });
    return () => {
      observer.disconnect();
      view.removeEventListener('wheel', onWheel);
    };
  }, []);

  useEffect(() => {
    if (!key) return;
    useView.setState(({ camera }) => ({
      ruler: null,
      pairs: [],
      pointerTool: 'move',
      camera: { ...camera, azimuth: 0, tilt: 0 },
    }));
    useReadout.setState({ hover: null, cursor: null });
    zoomTo({ address: getSelection().address, rows: [] });
  }, [key]);

  const abandon = (): void => {
    press.current?.gesture?.cancel?.();
    press.current = null;
  };

  const onPointerMove = (event: PointerEvent<HTMLDivElement>): void => {
    const point = pointIn(event.currentTarget, event);
    const held = press.current;
    if (!held) {
      event.currentTarget.dataset.grab = handleAt(point) ?? String(pointerTool === 'move' && !!selectedHitAt(point));
      event.currentTarget.title = HANDLE_HINTS[event.currentTarget.dataset.grab] ?? '';
      return useReadout.setState({ cursor: groundAt(useView.getState().camera, point), hover: hitAt(point) ?? null });
    }
    if (!held.gesture && Math.hypot(point[0] - held.start[0], point[1] - held.start[1]) > 3) {
      held.gesture = startDrag(held.start, held.keys);
      useReadout.setState({ hover: null });
    }
    if (!held.gesture) return;
    held.gesture.move(point, held.last);
    held.last = point;
    useReadout.setState({ cursor: groundAt(useView.getState().camera, point) });
  };

  return (
    <div
      ref={element}
      className="viewport"
      role="application"
      aria-label="Map of the model. Arrow keys nudge the selection, or pan."
      tabIndex={0}
      data-tool={pointerTool}
      data-renderer={usesWebGl ? 'webgl' : 'canvas'}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || !press.current) return onKeyDown(event);
        event.preventDefault();
        abandon();
      }}
      onPointerDown={(event) => {
        if (event.button === 2) return;
        const start = pointIn(event.currentTarget, event);
        event.currentTarget.setPointerCapture(event.pointerId);
        abandon();
        press.current = { start, last: start, keys: event };
      }}
      onPointerMove={onPointerMove}
      onPointerUp={() => {
        const held = press.current;
        press.current = null;
        if (held?.gesture) held.gesture.end?.();
        else if (held) click(held.start, held.keys);
      }}
      onPointerCancel={abandon}
      onPointerLeave={() => useReadout.setState({ cursor: null, hover: null })}
      onDoubleClick={() => pointerTool === 'move' && getSelection().rows.length === 1 && openSelected()}
      onContextMenu={(event) => {
        const point = pointIn(event.currentTarget, event);
        const hit = event.button === 2 && !selectedHitAt(point) && hitAt(point);
        const isGap = hit && sameAddress([...hit.group.level.address, hit.row], getSelection().address);
        if (hit && !isGap) selectForMenu(hit.group.level.address, hit.row);
      }}
    >
      {usesWebGl ? (
        <Boundary name="view" fallback={<PaintedScene />}>
          <Suspense fallback={<PaintedScene />}>
            <GlScene onLost={onLost} />
          </Suspense>
        </Boundary>
      ) : (
        <PaintedScene />
      )}
      <canvas ref={setOverlay} className="layer" />
    </div>
  );
}
