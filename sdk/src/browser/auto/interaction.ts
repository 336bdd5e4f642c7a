import { type Cancel, setTimer } from '../../platform/index.js';
import type { InteractionRun } from '../../protocol/browser-tree.js';
import { isOwnEvent } from '../own-work.js';
import { timeOf } from '../page-clock.js';
import { nameWithoutIds } from '../without-ids.js';
import { controlOf, isEditable } from './control.js';
import { labelOf } from './label.js';
import { Stopwatch } from './stopwatch.js';
import type { TypedTexts } from './typed-texts.js';
import { type MeasureCalls, Work } from './work.js';

/** How long after a paint the browser's own figures are waited for. */
const REPORT_MS = 500;
/** Of one run, the functions and components with the most time. */
const MAX_LISTED = 100;

/** Hears of an interaction whenever more is known of it. */
export interface InteractionSink {
  update(interaction: Interaction): void;
  /** Its phases will not change any more. */
  finish(interaction: Interaction): void;
}

/** One click, tap or key press, from its first event until the page has settled. */
export class Interaction {
  readonly isKey: boolean;
  /** Weak, since a click often removes its own control from the page. */
  readonly element: WeakRef<Element> | undefined;
  readonly elementId: string | undefined;
  readonly label: string | undefined;
  readonly stopwatch: Stopwatch;
  readonly work: Work;
  /** The type of its newest event. */
  lastType = '';
  #verb: string;
  #isOverlays = false;
  readonly #role: string;
  #cancelFinish: Cancel | undefined;

  constructor(
    first: Event,
    typed: TypedTexts,
    measureCalls: MeasureCalls,
    private readonly sink: InteractionSink,
  ) {
    // Named now, before its handlers change the page.
    const { element, role } = controlOf(first);
    const id = nameWithoutIds(element?.getAttribute('id') ?? '');
    this.isKey = first.type === 'keydown';
    this.element = element && new WeakRef(element);
    this.elementId = id && id !== ':id' ? id : undefined;
    this.label = element && labelOf(element, typed);
    this.#role = role;
    this.#verb = verbOf(first, !!element && isEditable(element));
    this.stopwatch = new Stopwatch(() => this.#painted());
    this.work = new Work(timeOf(first), measureCalls, () => sink.update(this));
    this.addEvent(first);
  }

  /** Such as `click button`. */
  get action(): string {
    return `${this.#verb} ${this.#role}`;
  }

  /** A press that has not been let go may turn out to be a scroll. */
  get isListed(): boolean {
    const isPress = this.lastType === 'pointerdown' || this.lastType === 'pointercancel';
    // The overlay may hear of an event after we do, and remembers only its newest.
    this.#isOverlays ||= this.stopwatch.eventTimes.some(isOwnEvent);
    return !isPress && !this.#isOverlays;
  }

  get durationMs(): number {
    const { startMs, endMs } = this.stopwatch.phases();
    return endMs - startMs;
  }

  addEvent(event: Event): void {
    // Enter on a button is a click on it.
    if (event.type === 'click' && this.#verb === 'press key on') this.#verb = 'click';
    this.lastType = event.type;
    this.#cancelFinish?.();
    this.stopwatch.addEvent(timeOf(event));
    this.work.resume();
  }

  run(): InteractionRun {
    const { startMs, handlersStartMs, handlersEndMs, endMs } = this.stopwatch.phases();
    const { functions, renders, requests, settledMs } = this.work;
    return {
      delayMs: handlersStartMs - startMs,
      handlersMs: handlersEndMs - handlersStartMs,
      paintMs: endMs - handlersEndMs,
      settledMs,
      functions: withMostTime(functions),
      renders: withMostTime(renders),
      requests,
    };
  }

  #painted(): void {
    this.work.painted();
    this.sink.update(this);
    this.#cancelFinish = setTimer(() => this.sink.finish(this), REPORT_MS);
  }
}

function verbOf({ type }: Event, isField: boolean): string {
  if (type === 'keydown') return isField ? 'type in' : 'press key on';
  if (type === 'input') return isField ? 'type in' : 'change';
  return 'click';
}

function withMostTime<T extends { selfMs: number | null }>(rows: readonly T[]): T[] {
  return [...rows].sort((a, b) => (b.selfMs ?? 0) - (a.selfMs ?? 0)).slice(0, MAX_LISTED);
}
