import type { Session } from '../../model/stream/session.ts';
import type { PanelState, PanelStore } from './panel-state.ts';
import { settle } from './settle.ts';

/** How often rates, trends and charts move. */
const TICK_MS = 250;

/**
 * After showing news the panel rests this many times as long as its frames have lately taken, so that it takes a small
 * share of its thread however many traces change, and on a machine with no GPU too.
 */
const REST_FACTOR = 8;
const MAX_REST_MS = 150;

/** How much the latest frame counts in the mean of their costs. */
const LATEST_WEIGHT = 0.2;

/** After the last news, rates take a second to fall to 0. */
const RATES_COAST_MS = 1000;

/** "Only what is changing" takes this long to empty, and the timeline to stop following a span that runs on. */
const VIEWS_COAST_MS = 3000;

/**
 * Feeds `store` from `session` until the function it returns is called. Ticks run only while something on show still
 * moves, so an idle page costs no timer and no render.
 */
export function follow(store: PanelStore, session: Session): () => void {
  let frame: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let timerDueMs = Infinity;
  let newsAtMs = -Infinity;
  let shownAtMs = -Infinity;
  let frameCostMs = 0;
  let tickedAtMs = performance.now();

  const show = (): void => {
    frame = undefined;
    shownAtMs = performance.now();
    const isTick = shownAtMs >= tickedAtMs + TICK_MS;
    if (isTick) tickedAtMs = shownAtMs;
    const { traces: liveTraces, problem: sessionProblem, obstacle } = session;
    settle(store, isTick ? 'tick' : 'news', { liveTraces, sessionProblem, obstacle });
    // The next task runs once this frame has been laid out and painted.
    setTimeout(() => {
      frameCostMs += (Math.min(MAX_REST_MS, performance.now() - shownAtMs) - frameCostMs) * LATEST_WEIGHT;
    });
    if (tickedAtMs <= newsAtMs + coastMsOf(store.getState())) showAt(tickedAtMs + TICK_MS);
  };

  /** In the first frame from `dueMs` on, unless an earlier one has been asked for. */
  const showAt = (dueMs: number): void => {
    if (frame !== undefined || timerDueMs <= dueMs) return;
    clearTimeout(timer);
    timerDueMs = dueMs;
    const askForFrame = (): void => {
      timerDueMs = Infinity;
      frame = requestAnimationFrame(show);
    };
    const waitMs = dueMs - performance.now();
    if (waitMs > 0) timer = setTimeout(askForFrame, waitMs);
    else askForFrame();
  };

  session.onChange = () => {
    newsAtMs = performance.now();
    showAt(shownAtMs + Math.min(MAX_REST_MS, frameCostMs * REST_FACTOR));
  };
  session.setPreserve(store.getState().preserve);
  const unsubscribe = store.subscribe((state, before) => {
    session.watched = state.trace;
    if (state.preserve !== before.preserve) session.setPreserve(state.preserve);
    // The sight may be from long ago, and what has just come on show goes by the time now.
    const needsTime = coastMsOf(state) > coastMsOf(before) || state.changingOnly !== before.changingOnly;
    if (needsTime || state.settings.pins !== before.settings.pins) showAt(tickedAtMs + TICK_MS);
  });

  return () => {
    session.onChange = () => {};
    unsubscribe();
    clearTimeout(timer);
    if (frame !== undefined) cancelAnimationFrame(frame);
  };
}

/** For how long after the last news the views go on moving. */
function coastMsOf({ trace, hold, selectedSpan, changingOnly, tab }: PanelState): number {
  if (trace?.state !== 'live' || hold) return 0;
  if (selectedSpan?.spans.endMs(selectedSpan.serial) === Infinity) return Infinity;
  const hasRunningSpans = tab === 'Timeline' && trace.model.spans.running > 0;
  return changingOnly || hasRunningSpans ? VIEWS_COAST_MS : RATES_COAST_MS;
}
