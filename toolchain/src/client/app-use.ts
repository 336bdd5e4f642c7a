import { type FunctionFigures, measureCalls } from 'json-tracer/internal/calls/index';
import { type Cancel, listen, setTimer } from 'json-tracer/internal/platform/index';

const INPUTS = ['click', 'input', 'submit', 'keydown'];

/** What runs for this long after an update is taken for the update's own rendering. */
const SETTLE_MS = 1000;

/** With no input, as in an animation, the app counts as used once it has made this share of the baseline's calls. */
const SHARE_OF_BASELINE = 0.5;

/** Tells whether the figures since the last hot update are worth more than the baseline from before it. */
export class AppUse {
  readonly #callsSinceReset = measureCalls();
  #callsSinceSettled: (() => FunctionFigures[]) | undefined;
  #baselineCalls = 0;
  /** Before the first update there is no baseline to lose. */
  #hadInput = true;
  #stops: Cancel[] = [];

  /** To be called at each update, before the reset. Returns whether the app was used since the last one. */
  endPeriod(): boolean {
    const settledCalls = sum(this.#callsSinceSettled?.() ?? []);
    const wasUsed = this.#hadInput || settledCalls > SHARE_OF_BASELINE * this.#baselineCalls;
    if (wasUsed) this.#baselineCalls = sum(this.#callsSinceReset());
    this.#watch();
    return wasUsed;
  }

  #watch(): void {
    for (const stop of this.#stops) stop();
    this.#hadInput = false;
    this.#callsSinceSettled = undefined;
    const onInput = (event: Event): void => {
      this.#hadInput ||= event.type !== 'keydown' || isPlainKey(event as KeyboardEvent);
    };
    const onSettled = (): void => {
      this.#callsSinceSettled = measureCalls();
    };
    this.#stops = [
      ...INPUTS.map((type) => listen(window, type, onInput, { capture: true })),
      setTimer(onSettled, SETTLE_MS),
    ];
  }
}

/** Not one of those that switch to the editor, or open the overlay. */
function isPlainKey({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return !altKey && !ctrlKey && !metaKey && key !== 'Shift';
}

function sum(functions: FunctionFigures[]): number {
  return functions.reduce((total, { calls }) => total + calls, 0);
}
