// What belongs to an interaction: all that runs until its paint; and after that, for as long as something carries it
// on, which is a request that it started or a render that follows closely. Nothing is patched, so this goes by time.
import { type Cancel, clock, setTimer } from '../../platform/index.js';
import type { InteractionRequest, InteractionRun } from '../../protocol/browser-tree.js';
import type { Tally } from '../../react/tally.js';

type Functions = InteractionRun['functions'];
type Render = InteractionRun['renders'][number];

/** Starts measuring, and gives the function that tells what has run since. */
export type MeasureCalls = () => () => Functions;

/** Work that starts this soon after the interaction's is taken to follow from it. */
const QUIET_MS = 50;
/** Effects may set off a few renders in a row. An animation would go on for ever. */
const MAX_FOLLOWING_COMMITS = 5;
/** An answer that comes later than this is more likely a long poll's. */
const MAX_FOLLOW_MS = 10_000;
const MAX_REQUESTS = 50;

export class Work {
  /** As of the last moment that is known to belong. */
  functions: Functions = [];
  renders: Render[] = [];
  readonly requests: InteractionRequest[] = [];
  settledMs = 0;
  /** Undefined once another interaction has begun. */
  #readCalls: (() => Functions) | undefined;
  readonly #allRenders = new Map<string, Render>();
  /** What starts until then belongs. */
  #activeUntilMs = Infinity;
  /** Whether something that belongs has happened since the figures were taken. */
  #isBehind = true;
  #lastActiveMs: number | undefined;
  #commitsLeft = MAX_FOLLOWING_COMMITS;
  #cancelQuiet: Cancel | undefined;

  constructor(
    private readonly startMs: number,
    measureCalls: MeasureCalls,
    private readonly onChange: () => void,
  ) {
    this.#readCalls = measureCalls();
  }

  /** Another of its events has come, so all belongs until the next paint. */
  resume(): void {
    this.#cancelQuiet?.();
    this.#cancelQuiet = undefined;
    this.#activeUntilMs = Infinity;
    this.#lastActiveMs = undefined;
    this.#isBehind = true;
  }

  painted(): void {
    if (!this.#readCalls) return;
    this.#carryOn();
    this.#take();
  }

  /** `startMs` is when the render began, which for a transition is long before its commit. */
  addCommit(tallies: readonly Tally[], startMs: number | undefined): void {
    if (!this.#isFollowing()) return;
    for (const tally of tallies) this.#addTally(tally);
    const isBeforePaint = this.#lastActiveMs === undefined;
    const belongs = (startMs ?? clock.now()) <= this.#activeUntilMs;
    if (!isBeforePaint && belongs && this.#commitsLeft-- > 0) this.#carryOn();
  }

  /** Whether what started at `timeMs` is the interaction's doing. */
  owns(timeMs: number): boolean {
    return timeMs >= this.startMs && timeMs <= this.#activeUntilMs;
  }

  addRequest(request: InteractionRequest): void {
    if (this.requests.length < MAX_REQUESTS) this.requests.push(request);
    this.onChange();
  }

  /** Something that it asked for has come, and what the app does with that belongs too. */
  answered(): void {
    if (!this.#isFollowing() || this.#lastActiveMs === undefined) return;
    this.#commitsLeft = MAX_FOLLOWING_COMMITS;
    this.#carryOn();
  }

  /** Brings the figures up to now if they are behind, and returns whether they were. */
  catchUp(): boolean {
    if (!this.#isBehind || !this.#readCalls) return false;
    this.#take();
    this.#isBehind = true;
    return true;
  }

  /** The next interaction begins at `timeMs`. */
  close(timeMs: number): void {
    const wasBehind = this.catchUp();
    this.#cancelQuiet?.();
    this.#readCalls = undefined;
    this.#allRenders.clear();
    this.#activeUntilMs = Math.min(this.#activeUntilMs, timeMs);
    if (wasBehind) this.onChange();
  }

  #isFollowing(): boolean {
    return !!this.#readCalls && clock.now() - this.startMs <= MAX_FOLLOW_MS;
  }

  /** A timer and not the clock says when it is quiet, so a long task that has begun in time belongs to its end. */
  #carryOn(): void {
    this.resume();
    this.#lastActiveMs = clock.now();
    this.#cancelQuiet = setTimer(() => {
      this.#activeUntilMs = clock.now();
      if (!this.#isBehind) return;
      this.#take();
      this.onChange();
    }, QUIET_MS);
  }

  #take(): void {
    this.#isBehind = false;
    this.functions = this.#readCalls?.() ?? [];
    this.renders = [...this.#allRenders.values()].map((render) => ({ ...render }));
    this.settledMs = (this.#lastActiveMs ?? clock.now()) - this.startMs;
  }

  #addTally({ component: { id }, mounts, updates, needless, ownMs }: Tally): void {
    const render = this.#allRenders.get(id) ?? { id, mounts: 0, updates: 0, needless: 0, selfMs: null };
    this.#allRenders.set(id, render);
    render.mounts += mounts;
    render.updates += updates;
    render.needless += needless;
    if (ownMs.length) render.selfMs = ownMs.reduce((sum, ms) => sum + ms, render.selfMs ?? 0);
  }
}
