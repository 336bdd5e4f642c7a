// A call's values are previewed in a microtask after it: outside the reactive effect or the zone that made the call,
// and only if it is still among those kept by then. From that moment nothing here holds an object of the app's.
import { write } from '../dict/plain.js';
import { type KeptCall, MAX_KEPT } from '../spans/kept-call.js';
import { HIDDEN, isSecretName, previewError, previewValue } from '../values/index.js';

/** What a call took and gave, until it is previewed. */
export interface RawValues {
  args?: readonly unknown[];
  result?: unknown;
  error?: unknown;
}

/** One call among a function's slowest or newest failed ones. */
export interface Kept {
  readonly owner: KeptCalls;
  readonly shown: KeptCall;
  raw: RawValues | undefined;
}

/** The slowest and the newest failed calls of one function. */
export class KeptCalls {
  /** A call must be slower than this to be among the slowest. */
  floorMs = -Infinity;
  hasNews = false;
  readonly slowest: Kept[] = [];
  readonly failed: Kept[] = [];

  constructor(
    private readonly name: string,
    private readonly parameters: string | null,
  ) {}

  add(ms: number, span: number, hasFailed: boolean, raw: RawValues): Kept {
    const kept: Kept = { owner: this, shown: { ms, span }, raw };
    const { slowest, failed } = this;
    if (ms > this.floorMs) {
      const slower = slowest.filter(({ shown }) => shown.ms >= ms).length;
      slowest.splice(slower, 0, kept);
      if (slowest.length > MAX_KEPT) slowest.pop();
      if (slowest.length === MAX_KEPT) this.floorMs = (slowest.at(-1) as Kept).shown.ms;
    }
    if (hasFailed && failed.unshift(kept) > MAX_KEPT) failed.pop();
    return kept;
  }

  /** Turns the raw values into previews, and lets go of them. */
  preview(passwords: string[]): void {
    for (const kept of [...this.slowest, ...this.failed]) {
      const { raw } = kept;
      kept.raw = undefined;
      if (raw && this.parameters !== null) this.#show(kept.shown, raw, this.parameters, passwords);
    }
    this.hasNews = true;
  }

  #show(shown: KeptCall, raw: RawValues, parameters: string, passwords: string[]): void {
    // In `login › map callback` and `Session.setToken`, any part may tell.
    const isSecret = this.name.split(/ › |\./).some(isSecretName);
    const { args } = raw;
    if (args && parameters) {
      const values = {};
      for (const [index, name] of parameters.split(',').entries()) {
        write(values, name, isSecret || isSecretName(name) ? HIDDEN : previewValue(args[index], passwords));
      }
      shown.values = values;
    }
    if (raw.result !== undefined) shown.result = isSecret ? HIDDEN : previewValue(raw.result, passwords);
    if ('error' in raw) shown.error = isSecret ? HIDDEN : previewError(raw.error, passwords);
  }
}
