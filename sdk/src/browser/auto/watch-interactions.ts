import { listen } from '../../platform/index.js';
import type { Tally } from '../../react/tally.js';
import { contain } from '../../reader/contain.js';
import { type BrowserTracer, drainObservers, observeEntries } from '../collector.js';
import { pageClockShiftMs, timeOf } from '../page-clock.js';
import { isDataRequest, outcomeOf } from '../request-outcome.js';
import { isEditable } from './control.js';
import { Interaction } from './interaction.js';
import { InteractionLog } from './interaction-log.js';
import { TypedTexts } from './typed-texts.js';
import type { MeasureCalls } from './work.js';

const EVENT_TYPES = ['pointerdown', 'pointerup', 'pointercancel', 'click', 'keydown', 'keyup', 'input'];
const MODIFIERS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta'];
/** The shortest that the browser will report. */
const REPORTED_MS = 16;
/** An interaction hears of its entries and its requests until this many have come after it. */
const MAX_RECENT = 30;

/** Sorts the user's events into interactions, and hands each the entries, renders and requests that are its own. */
export class InteractionWatcher {
  #log: InteractionLog;
  /** Newest last. */
  #recent: Interaction[] = [];
  readonly #typed = new TypedTexts();

  constructor(
    private readonly tracer: BrowserTracer,
    private readonly hasLabels: boolean,
    private readonly measureCalls: MeasureCalls,
  ) {
    this.#log = new InteractionLog(tracer, hasLabels);
    const onEvent = (event: Event): void => contain(tracer, () => this.#onEvent(event));
    for (const type of EVENT_TYPES) listen(globalThis, type, onEvent, { capture: true, passive: true });
    listen(document, 'visibilitychange', () => this.#recent.at(-1)?.stopwatch.stopWaiting());
    observeEntries<PerformanceEventTiming>(tracer, { type: 'event', durationThreshold: REPORTED_MS }, (entries) => {
      for (const each of this.#recent) if (each.stopwatch.addEntries(entries)) this.#log.update(each);
    });
  }

  get isActive(): boolean {
    return this.#recent.length > 0;
  }

  addCommit(tallies: readonly Tally[], startMs: number | undefined): void {
    this.#recent.at(-1)?.work.addCommit(tallies, startMs === undefined ? undefined : startMs + pageClockShiftMs());
  }

  /** With no `name` the request is not listed, but the app may still have been waiting for it. */
  addRequest(entry: PerformanceResourceTiming, name: string | undefined): void {
    const owner = this.#recent.findLast(({ work }) => work.owns(entry.startTime));
    if (!owner) return;
    if (isDataRequest(entry) || entry.initiatorType === 'script') owner.work.answered();
    if (name === undefined) return;
    const startMs = entry.startTime - (owner.stopwatch.eventTimes[0] as number);
    const status = entry.responseStatus ?? 0;
    owner.work.addRequest({ name, startMs, ms: entry.duration, outcome: outcomeOf(entry), status });
  }

  /** Writes all that is known, for a reader who comes before the page has settled. */
  flush(): void {
    drainObservers();
    const current = this.#recent.at(-1);
    if (current?.work.catchUp()) this.#log.update(current);
  }

  startVisit(): void {
    this.#log.startVisit();
  }

  reset(): void {
    this.#log.close();
    this.#log = new InteractionLog(this.tracer, this.hasLabels);
    this.#recent = [];
  }

  #onEvent(event: Event): void {
    const isModifier = event instanceof KeyboardEvent && MODIFIERS.includes(event.key);
    if (!event.isTrusted || isModifier || !this.tracer.enabled) return;
    if (event.type === 'input') this.#noteField(event);
    const current = this.#recent.at(-1);
    if (current && continues(current, event)) current.addEvent(event);
    else if (!/up$|cancel$/.test(event.type)) this.#begin(event, current);
  }

  #begin(event: Event, previous: Interaction | undefined): void {
    if (previous) {
      drainObservers();
      previous.stopwatch.endHandlers();
      previous.work.close(timeOf(event));
    }
    this.#recent = [...this.#recent, new Interaction(event, this.#typed, this.measureCalls, this.#log)].slice(
      -MAX_RECENT,
    );
  }

  #noteField(event: Event): void {
    const [field] = event.composedPath();
    if (field instanceof Element && isEditable(field)) this.#typed.note(field, (event as InputEvent).inputType);
  }
}

/** Whether `event` is one more of the same click or key press. */
function continues({ isKey, lastType, stopwatch }: Interaction, event: Event): boolean {
  switch (event.type) {
    case 'keyup':
      return isKey && lastType !== 'keyup';
    case 'pointerup':
    case 'pointercancel':
      return !isKey && (lastType === 'pointerdown' || lastType === 'input');
    case 'click':
      // A label clicks its control, and Enter its button, at once. After a tap, the click may take a while.
      return stopwatch.isHandling || lastType === 'pointerup';
    case 'input':
      return stopwatch.isHandling || lastType === 'keydown';
    default:
      return false;
  }
}
