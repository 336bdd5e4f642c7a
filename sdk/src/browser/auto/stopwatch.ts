// The browser times only events that took 16 ms or more, and not in every browser. So each interaction is timed here
// too, and the browser's figures take over where they come: they alone know when the pixels reached the screen.
import { clock, onNextFrame, outsideZone, setTimer } from '../../platform/index.js';
import { SAME_EVENT_MS } from '../own-work.js';
import { GRAIN_MS, type Phases, phasesOf } from '../phases.js';

/** A dragged slider sends events for as long as it is held. */
const MAX_EVENTS = 100;

/** The events that one frame will show. */
interface Frame {
  readonly startMs: number;
  readonly handlersStartMs: number;
  handlersEndMs: number | undefined;
  isDrawing: boolean;
}

/** Times one interaction. As for INP, that is its slowest frame, so the time that a button is held does not count. */
export class Stopwatch {
  readonly eventTimes: number[] = [];
  #entries: PerformanceEventTiming[] = [];
  #frame: Frame | undefined;
  #slowest: Phases | undefined;

  constructor(private readonly onPaint: () => void) {}

  /** Whether the handlers of its last event may still be running. */
  get isHandling(): boolean {
    return this.#frame !== undefined && this.#frame.handlersEndMs === undefined;
  }

  /** Call it before the app's listeners run. */
  addEvent(timeMs: number): void {
    if (this.eventTimes.length < MAX_EVENTS) this.eventTimes.push(timeMs);
    if (this.#frame?.isDrawing) this.#finish(this.#frame);
    this.#frame ??= this.#begin(timeMs);
    this.#frame.handlersEndMs = undefined;
    // A listener of ours at the end would miss the events that are stopped on their way. The next task misses none.
    inNextTask(() => (document.hidden ? this.stopWaiting() : this.endHandlers()));
  }

  /** The page is hidden, as by a link that opened a tab, so no frame will come. */
  stopWaiting(): void {
    if (this.#frame) this.#finish(this.#frame);
  }

  endHandlers(): void {
    if (this.#frame) this.#frame.handlersEndMs ??= clock.now();
  }

  /** Takes those of the browser's entries that are for its events, and returns whether there were any. */
  addEntries(entries: readonly PerformanceEventTiming[]): boolean {
    const isOwn = ({ startTime }: PerformanceEntry): boolean =>
      this.eventTimes.some((timeMs) => Math.abs(timeMs - startTime) <= SAME_EVENT_MS);
    const own = entries.filter(isOwn);
    this.#entries = [...this.#entries, ...own].slice(0, MAX_EVENTS);
    return own.length > 0;
  }

  /** The best figures so far. */
  phases(): Phases {
    const measured = slowerOf(this.#slowest, this.#frame && phasesUntilNow(this.#frame)) as Phases;
    const reported = this.#entries.map((entry) => phasesOf(entry, this.#entries)).reduce(slowerOf, undefined);
    // The entries for the slowest frame may be still to come.
    const isWhole =
      reported && reported.endMs - reported.startMs >= measured.handlersEndMs - measured.startMs - GRAIN_MS;
    return isWhole ? reported : measured;
  }

  #begin(timeMs: number): Frame {
    const handlersStartMs = clock.now();
    const startMs = Math.min(timeMs, handlersStartMs);
    const frame: Frame = { startMs, handlersStartMs, handlersEndMs: undefined, isDrawing: false };
    onNextFrame(() => {
      frame.handlersEndMs ??= clock.now();
      frame.isDrawing = true;
      setTimer(() => this.#finish(frame), 0);
    });
    return frame;
  }

  #finish(frame: Frame): void {
    if (this.#frame !== frame) return;
    this.#frame = undefined;
    this.#slowest = slowerOf(this.#slowest, phasesUntilNow(frame));
    this.onPaint();
  }
}

/** After an input, Chromium holds back timers until the next frame, but not a task of this priority. */
function inNextTask(callback: () => void): void {
  const { scheduler } = globalThis as { scheduler?: { postTask?(task: () => void, options: object): unknown } };
  if (scheduler?.postTask) outsideZone(() => scheduler.postTask?.(callback, { priority: 'user-blocking' }));
  else setTimer(callback, 0);
}

function phasesUntilNow({ startMs, handlersStartMs, handlersEndMs }: Frame): Phases {
  const endMs = clock.now();
  return { startMs, handlersStartMs, handlersEndMs: handlersEndMs ?? endMs, endMs };
}

/** A key that comes up while its keydown is still being handled has waited as long, so of equals the first wins. */
function slowerOf(first: Phases | undefined, second: Phases | undefined): Phases | undefined {
  if (!first || !second) return first ?? second;
  return second.endMs - second.startMs > first.endMs - first.startMs ? second : first;
}
