import {
  type ComponentProps,
  type KeyboardEvent,
  type PointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
} from 'react';
import type { Frame } from '../../model/answers/flame.ts';
import type { Box } from '../../model/answers/flame-layout.ts';
import { neighbourOf } from '../../model/answers/flame-search.ts';
import { useGestureHold } from '../state/use-gesture-hold.ts';
import { ROW_HEIGHT } from './draw-flame.ts';
import { moved, WHOLE, type Zoom, zoomTo } from './zoom.ts';

/** A press that moves less than this many px is a click. */
const DRAG_DISTANCE = 4;

/** By their place on the keyboard, as on the timeline. */
const KEY_MOVES: Record<string, Move> = {
  KeyW: { factor: 1 / 1.4 },
  KeyS: { factor: 1.4 },
  KeyA: { shift: -0.1 },
  KeyD: { shift: 0.1 },
};

/** A wheel's step of this many px zooms by a factor of e. One notch of a mouse counts for at most half of it. */
const WHEEL_SCALE = 400;

type Move = Parameters<typeof moved>[2];

interface Flame {
  readonly root: Frame;
  readonly rows: readonly (readonly Box[])[];
  readonly width: number;
  readonly selected: Frame | undefined;
  setZoom(change: (zoom: Zoom) => Zoom): void;
  /** With `shouldShow`, the view goes to it if it cannot be seen. */
  select(frame: Frame | undefined, shouldShow?: boolean): void;
  hover(frame: Frame | undefined): void;
}

/** The flame graph's mouse and keyboard, as handlers for the scrolling element in `ref`. */
export function useFlameInput(ref: RefObject<HTMLElement | null>, flame: Flame): ComponentProps<'div'> {
  const { root, rows, width, selected, setZoom, select, hover } = flame;
  const press = useRef<{ x: number; isDrag: boolean }>(undefined);
  /** A click opens the details, which moves the frames under the second click of a pair. */
  const firstClicked = useRef<Frame>(undefined);
  const holdStill = useGestureHold();
  const move = (how: Move): void => {
    holdStill();
    setZoom((zoom) => moved(root, zoom, how));
  };
  const xOf = ({ clientX }: { clientX: number }): number => clientX - (ref.current?.getBoundingClientRect().left ?? 0);

  const frameAt = (event: { clientX: number; clientY: number }): Frame | undefined => {
    const y = event.clientY - (ref.current?.getBoundingClientRect().top ?? 0) + (ref.current?.scrollTop ?? 0);
    const x = xOf(event);
    return rows[Math.floor(y / ROW_HEIGHT)]?.find((box) => !box.isRest && x >= box.x && x < box.x + box.width)?.frame;
  };

  const onWheel = useEffectEvent((event: WheelEvent): void => {
    const { deltaX, deltaY, shiftKey } = event;
    event.preventDefault();
    const step = Math.max(-0.5, Math.min(0.5, deltaY / WHEEL_SCALE));
    if (shiftKey) ref.current?.scrollBy(0, deltaY || deltaX);
    else if (Math.abs(deltaX) > Math.abs(deltaY)) move({ shift: deltaX / width });
    else move({ factor: Math.exp(step), share: xOf(event) / width });
  });
  // React's own wheel listener is passive.
  useEffect(() => {
    const stop = new AbortController();
    ref.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: stop.signal });
    return () => stop.abort();
  }, [ref]);

  const onPointerMove = (event: PointerEvent): void => {
    const start = event.buttons ? press.current : undefined;
    hover(start ? undefined : frameAt(event));
    if (!start || !(start.isDrag || Math.abs(event.clientX - start.x) > DRAG_DISTANCE)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    move({ shift: (start.x - event.clientX) / width });
    press.current = { x: event.clientX, isDrag: true };
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { code, key } = event;
    const keyMove = KEY_MOVES[code];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (keyMove) move({ ...keyMove, share: anchorOf(selected, rows) / width || 0 });
    else if (key === 'Enter' || key === 'f') setZoom(() => zoomTo(selected ?? root));
    else if (key === 'Home' || key === 'Backspace') setZoom(() => WHOLE);
    else if (key.startsWith('Arrow')) select(neighbourOf(selected ?? root, key) ?? selected ?? root, true);
    else return;
    event.preventDefault();
  };

  return {
    onKeyDown,
    onPointerMove,
    onPointerDown(event) {
      // Beyond the width is the scroll bar.
      press.current = xOf(event) < width ? { x: event.clientX, isDrag: false } : undefined;
    },
    onPointerLeave: () => hover(undefined),
    onClick(event) {
      if (press.current?.isDrag || event.detail > 1) return;
      firstClicked.current = frameAt(event);
      select(firstClicked.current);
    },
    onDoubleClick: () => setZoom(() => zoomTo(firstClicked.current ?? root)),
  };
}

/** The x that keys zoom about: the middle of the selected frame, or the left edge, where the widest frames are. */
function anchorOf(selected: Frame | undefined, rows: Flame['rows']): number {
  const box = selected && rows[selected.depth]?.find(({ frame }) => frame === selected);
  return box ? box.x + box.width / 2 : 0;
}
