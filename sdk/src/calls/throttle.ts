// The page's clock ticks in 100 µs or 1 ms, so one short call reads as nothing or as a whole tick. Only the mean of
// many says how long they are, and every decision here rests on that.
// Floats are `private` and not #private, where V8 would allocate at each store.

/** A function is timed for this many calls, whatever they take. */
const MIN_CALLS = 1000;

/** Calls shorter than this on average are too short to time: timing costs about a thirtieth of it. */
export const SHORT_MS = 0.01;

/**
 * The time of a call is shared with the timed calls inside it, or a parser's functions, which are all on the stack at
 * once, would each take that thirtieth. A call of this many times `SHORT_MS` is never short, whatever it holds.
 */
const MAX_SHARES = 10;

/** The number of timed calls inside is a moving mean, in which each earlier call weighs this much less. */
const SHARES_DECAY = 0.98;

/** The mean is of at least this many calls, and forgets half of them on reaching the second number. */
const MIN_WINDOW_CALLS = 100;
const MAX_WINDOW_CALLS = 2000;

/** One slow sample may be a tick or a garbage collection. This many, close together, are the function's own doing. */
const SLOW_SAMPLES = 3;

/** Samples thin out as calls add up, until about this many calls lie between two. */
const MAX_GAP = 8192;
const GAP_SHARE = 1 / 64;

/** Decides whether the calls of one function are timed, or only counted and sampled. */
export class Throttle {
  isOn = false;
  /** Set when the user has asked for every call to be timed. */
  isForbidden = false;
  /** How many of the function's timed calls are on the stack. */
  depth = 0;
  private windowMs = 0;
  private windowCalls = 0;
  #slowSamples = 0;
  private recentCalls = 0;
  private recentInnerCalls = 0;
  /** The time and the counts up to which the window has taken in the calls on the stack. */
  private markMs = 0;
  #markCalls = 0;
  #markTimedCalls = 0;

  /** `calls` is the function's count and `timedCalls` that of all functions, both with the call that begins. */
  enter(nowMs: number, calls: number, timedCalls: number): void {
    if (!this.depth++) this.#mark(nowMs, calls - 1, timedCalls);
  }

  /** Time on the stack is shared among the calls made in it, so recursion counts once and is judged as it goes. */
  leave(nowMs: number, calls: number, timedCalls: number): void {
    const count = calls - this.#markCalls;
    this.depth--;
    this.recentCalls = this.recentCalls * SHARES_DECAY + count;
    this.recentInnerCalls = this.recentInnerCalls * SHARES_DECAY + timedCalls - this.#markTimedCalls;
    this.observe(nowMs - this.markMs, count, calls);
    this.#mark(nowMs, calls, timedCalls);
  }

  /** Takes in that `count` calls took `ms` together. */
  observe(ms: number, count: number, calls: number): void {
    this.windowMs += ms;
    this.windowCalls += count;
    const shares = this.recentCalls ? Math.min(MAX_SHARES, 1 + this.recentInnerCalls / this.recentCalls) : 1;
    const isShort = this.windowMs <= SHORT_MS * shares * this.windowCalls;
    if (this.isOn) this.#judgeSample(ms, isShort);
    else if (isShort && calls >= MIN_CALLS && this.windowCalls >= MIN_WINDOW_CALLS && !this.isForbidden) {
      this.isOn = true;
      this.#forget();
    } else if (this.windowCalls >= MAX_WINDOW_CALLS) {
      this.windowMs /= 2;
      this.windowCalls /= 2;
    }
  }

  /** How many calls to let pass before the next that enters the runtime. */
  gap(calls: number): number {
    if (!this.isOn || this.#slowSamples) return 0;
    const mean = Math.min(MAX_GAP, calls * GAP_SHARE);
    // Uneven, so that samples do not fall on every nth item of a loop. `Math.random` is the app's to draw from.
    const scatter = (Math.imul(calls, 0x9e3779b1) >>> 22) / 1024;
    return (mean * (0.5 + scatter)) | 0;
  }

  #judgeSample(ms: number, isShort: boolean): void {
    if (isShort) this.#forget();
    else if (ms >= SHORT_MS && ++this.#slowSamples >= SLOW_SAMPLES) this.isOn = false;
  }

  #mark(nowMs: number, calls: number, timedCalls: number): void {
    this.markMs = nowMs;
    this.#markCalls = calls;
    this.#markTimedCalls = timedCalls;
  }

  #forget(): void {
    this.windowMs = 0;
    this.windowCalls = 0;
    this.#slowSamples = 0;
  }
}
