// A page's clock stops while the machine sleeps, so after a sleep no one origin gives the right wall-clock time for
// the whole trace. The panel keeps to the page's clock. A recording counts from the latest origin, and moves what
// came before each sleep back by its length, so that `originMs` plus any time in the file is right.
import type { Sleep } from 'json-tracer/internal/protocol/recording';

/** The two clocks are read one after the other, and a busy machine may pause between the two. */
const MAX_JITTER_MS = 1000;

/** Every time that is saved or opened is compared with each. Years of nights. */
export const MAX_SLEEPS = 1000;

/** How a page's clock relates to the wall clock. */
export class WallClock {
  /** Oldest first. */
  sleeps: readonly Sleep[] = [];

  /** `originMs` is the wall-clock time at which the page's clock would have read 0, had it never stopped. */
  constructor(public originMs: number) {}

  /** Takes note that the clocks read `pageMs` and `wallMs` at once. They were last compared at `previousMs`, if ever. */
  observe(pageMs: number, wallMs: number, previousMs: number | undefined): void {
    const gainedMs = Math.round(wallMs - pageMs - this.originMs);
    if (Math.abs(gainedMs) <= MAX_JITTER_MS || !Number.isSafeInteger(gainedMs)) return;
    this.originMs += gainedMs;
    // A wall clock that went back was set right, and that holds for the past as well.
    if (gainedMs < 0 || previousMs === undefined) return;
    this.sleeps = [...this.sleeps.slice(1 - MAX_SLEEPS), [previousMs, gainedMs]];
  }

  /** A time on the page's clock, as a recording has it. */
  toSaved(pageMs: number): number {
    let earlierByMs = 0;
    for (const [atMs, sleptMs] of this.sleeps) {
      if (pageMs <= atMs) earlierByMs += sleptMs;
    }
    return pageMs - earlierByMs;
  }

  /** The reverse of `toSaved`. */
  fromSaved(savedMs: number): number {
    let earlierByMs = 0;
    for (let index = this.sleeps.length - 1; index >= 0; index--) {
      const [atMs, sleptMs] = this.sleeps[index] as Sleep;
      if (savedMs > atMs - (earlierByMs + sleptMs)) break;
      earlierByMs += sleptMs;
    }
    return savedMs + earlierByMs;
  }
}
