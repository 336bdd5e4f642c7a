import { type ReactNode, type RefCallback, useCallback, useEffectEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { formatTime } from '../../model/views/format.ts';
import { usePanel } from '../state/context.ts';
import { useQuery } from '../state/use-query.ts';
import { drawScene } from './draw-scene.ts';
import { placeOf } from './find-span.ts';
import { type Palette, paletteOf } from './palette.ts';
import { HEAD_HEIGHT, type Scene } from './scene.ts';
import { SectionTitles } from './section-titles.tsx';
import styles from './timeline.module.css';
import { TimelineTooltip } from './timeline-tooltip.tsx';
import { useGestures } from './use-gestures.ts';

interface Props {
  readonly scene: Scene;
  readonly theme: string;
  readonly sizeRef: RefCallback<HTMLElement>;
  onScroll(scrollY: number): void;
  onFold(id: string, isFolded: boolean): void;
}

const TWO_FRAMES_MS = 33;

/** The canvas. It sticks to the top of a scrolling element, which lends it a native scroll bar. */
export function Surface({ scene, theme, sizeRef, onScroll, onFold }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useRef<{ theme: string; palette: Palette }>(undefined);
  const range = usePanel((state) => state.range);
  const cursorMs = usePanel((state) => state.hold?.nowMs);
  const selectedSpan = usePanel((state) => state.selectedSpan);
  const { query } = useQuery();
  const selected = useMemo(() => selectedSpan && placeOf(scene, selectedSpan), [scene, selectedSpan]);
  const [handlers, pointer] = useGestures(scroller, scene, selected);
  const { width, height, fromMs, toMs } = scene;
  const { showBoundary } = useErrorBoundary();

  const attach = useCallback(
    (element: HTMLDivElement) => {
      scroller.current = element;
      onScroll(0);
      return sizeRef(element);
    },
    [sizeRef, onScroll],
  );

  const draw = useEffectEvent(() => {
    const context = canvas.current?.getContext('2d', { alpha: false });
    if (!context || !width) return;
    const ratio = devicePixelRatio;
    // Setting a size clears the canvas, so it is done here and only when it changes.
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (context.canvas.width !== size.width || context.canvas.height !== size.height)
      Object.assign(context.canvas, size);
    if (colours.current?.theme !== theme) colours.current = { theme, palette: paletteOf(context.canvas) };
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    try {
      drawScene({ context, palette: colours.current.palette, scene, query }, { selected, range, cursorMs });
    } catch (error) {
      showBoundary(error);
    }
  });
  // Drawing at once keeps the canvas in the frame that the news came in. But a batch and a gesture may share a frame.
  const frame = useRef<number>(undefined);
  const drawnAtMs = useRef(-Infinity);
  useLayoutEffect(() => {
    const drawNow = (): void => {
      frame.current = undefined;
      drawnAtMs.current = performance.now();
      draw();
    };
    if (frame.current !== undefined) return;
    if (performance.now() - drawnAtMs.current > TWO_FRAMES_MS) drawNow();
    else frame.current = requestAnimationFrame(drawNow);
  }, [scene, theme, query, selected, range, cursorMs]);

  const stepMs = (toMs - fromMs) / 100;
  return (
    <div className={styles.frame}>
      <div
        ref={attach}
        role="application"
        aria-label="Timeline"
        aria-description={`From ${formatTime(fromMs, stepMs)} to ${formatTime(toMs, stepMs)}. Arrow keys select spans.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys
        tabIndex={0}
        className={styles.scroller}
        onScroll={({ currentTarget }) => onScroll(currentTarget.scrollTop)}
        {...handlers}
      >
        <div style={{ height: HEAD_HEIGHT + scene.contentHeight, minHeight: '100%' }}>
          <canvas ref={canvas} className={styles.canvas} style={{ width, height }} />
        </div>
      </div>
      <SectionTitles scene={scene} onFold={onFold} />
      {pointer && <TimelineTooltip scene={scene} spot={pointer} />}
    </div>
  );
}
