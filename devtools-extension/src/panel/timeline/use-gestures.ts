import {
  type ComponentProps,
  type KeyboardEvent,
  type PointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import type { Range } from '../../model/views/range.ts';
import { usePanelStore } from '../state/context.ts';
import type { Viewport } from '../state/panel-state.ts';
import { selectSpan } from '../state/view-actions.ts';
import { ROW_HEIGHT } from './bands.ts';
import { neighbourOf, type Placed, spanAt } from './find-span.ts';
import { centred, fitted, panned, zoomed } from './navigate.ts';
import { HEAD_HEIGHT, MINIMAP_HEIGHT, type Scene, timeAt, topOf, xOf } from './scene.ts';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** A press that moves less than this is a click. */
const DRAG_DISTANCE = 4;
const KEY_ZOOM = 1.4;

/** The timeline's mouse and keyboard: handlers for the element in `ref`, and where the pointer rests on it. */
export function useGestures(
  ref: RefObject<HTMLDivElement | null>,
  scene: Scene,
  selected: Placed | undefined,
): [handlers: ComponentProps<'div'>, pointer: Spot | undefined] {
  const store = usePanelStore();
  const [pointer, setPointer] = useState<Spot>();
  const press = useRef<Spot & { timeMs: number; isDrag: boolean }>(undefined);
  const view = (viewport: Viewport): void => store.setState({ viewport });

  const spotOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Spot => {
    const { left = 0, top = 0 } = ref.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };

  const onWheel = useEffectEvent((event: WheelEvent): void => {
    const { deltaX, deltaY, shiftKey } = event;
    event.preventDefault();
    if (shiftKey) ref.current?.scrollBy(0, deltaY || deltaX);
    else if (Math.abs(deltaX) > Math.abs(deltaY)) view(panned(scene, deltaX));
    else view(zoomed(scene, Math.exp(Math.max(-200, Math.min(200, deltaY)) / 400), spotOf(event).x));
  });
  // React listens to the wheel passively, and so could not keep it from scrolling.
  useEffect(() => {
    const element = ref.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, [ref]);

  const onPointerDown = (event: PointerEvent): void => {
    const spot = spotOf(event);
    // Beyond the scene's width is the scroll bar.
    if (event.button || spot.x > scene.width) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { ...spot, timeMs: timeAt(scene, scene.width, spot.x), isDrag: false };
    onPointerMove(event);
  };

  const onPointerMove = (event: PointerEvent): void => {
    const spot = spotOf(event);
    const start = press.current;
    setPointer(start ? undefined : spot);
    if (!start) return;
    start.isDrag ||= Math.abs(spot.x - start.x) > DRAG_DISTANCE || start.y < MINIMAP_HEIGHT;
    if (start.y < MINIMAP_HEIGHT) view(centred(scene, timeAt(scene.extent, scene.width, spot.x)));
    else if (start.isDrag) {
      const timeMs = timeAt(scene, scene.width, spot.x);
      const range = { fromMs: Math.min(timeMs, start.timeMs), toMs: Math.max(timeMs, start.timeMs) };
      store.setState({ range, viewport: panned(scene, 0) });
    }
  };

  const onPointerUp = (): void => {
    const start = press.current;
    press.current = undefined;
    if (!start || start.isDrag) return;
    const found = spanAt(scene, xOf(scene, scene.width, start.timeMs), start.y);
    if (found) choose(found);
    else store.setState({ range: undefined, selectedSpan: undefined });
  };

  const rangeOf = ({ band, serial }: Placed): Range => {
    const { spans } = band.trace.model;
    return { fromMs: spans.startMs(serial), toMs: Math.min(scene.edgeMs, spans.endMs(serial)) };
  };

  /** Selects a span, and stops the view where that can be seen. */
  const choose = (found: Placed): void => {
    const { fromMs, toMs } = rangeOf(found);
    const top = topOf(scene, found.band);
    ref.current?.scrollBy(
      0,
      Math.min(0, top - HEAD_HEIGHT - ROW_HEIGHT) + Math.max(0, top + ROW_HEIGHT - scene.height),
    );
    selectSpan(store, found.band.trace, found.serial);
    view(toMs < scene.fromMs || fromMs > scene.toMs ? centred(scene, fromMs) : panned(scene, 0));
  };

  const fit = (): void => view(fitted(selected ? rangeOf(selected) : scene.extent));

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const isFollowing = store.getState().viewport.toMs === undefined;
    const selectedX = selected && Math.max(0, Math.min(scene.width, xOf(scene, scene.width, rangeOf(selected).fromMs)));
    const anchorX = pointer?.x ?? selectedX ?? (isFollowing ? undefined : scene.width / 2);
    // By their place on the keyboard, so that they form a cross in every layout.
    const { code, key } = event;
    if (code === 'KeyW' || code === 'KeyS') view(zoomed(scene, code === 'KeyW' ? 1 / KEY_ZOOM : KEY_ZOOM, anchorX));
    else if (code === 'KeyA' || code === 'KeyD') view(panned(scene, scene.width * (code === 'KeyA' ? -0.1 : 0.1)));
    else if (key === 'f') fit();
    else if (key === 'r') store.setState({ range: { fromMs: scene.fromMs, toMs: scene.toMs } });
    else if (key === 'End') view({ widthMs: scene.toMs - scene.fromMs });
    else if (key.startsWith('Arrow')) {
      const next = neighbourOf(scene, selected, key);
      if (next) choose(next);
    } else return;
    event.preventDefault();
  };

  const onPointerCancel = (): void => {
    press.current = undefined;
  };
  const onPointerLeave = (): void => setPointer(undefined);
  return [
    { onPointerDown, onPointerMove, onPointerUp, onPointerCancel, onPointerLeave, onDoubleClick: fit, onKeyDown },
    pointer,
  ];
}
