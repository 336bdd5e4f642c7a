import type { Counter, Meter } from '@opentelemetry/api';
import { TRACE } from './names.js';

/** What the bridge did not hand to OpenTelemetry. */
export interface Losses {
  /**
   * Spans past `maxSpans`, pushed out of the trace's buffer before they were read, still running at the end, or too
   * many to send as the page was left.
   */
  spans: number;
  /** Spans that were sent as roots, because their parent was lost or is long forgotten. */
  parents: number;
  /** Changes to numbers and distributions past `maxPaths` or the cardinality limit, and numbers that are not finite. */
  updates: number;
  /** Samples left out of a histogram: negative ones, and those thinned from a very busy second. */
  samples: number;
}

export type Lose = (what: keyof Losses, amount?: number) => void;

/** Sends a bridge's losses as a metric. */
export class LossCounter {
  readonly #counter: Counter;
  readonly #reported: Losses = { spans: 0, parents: 0, updates: 0, samples: 0 };

  constructor(
    meter: Meter,
    private readonly traceName: string,
  ) {
    this.#counter = meter.createCounter('json_tracer.dropped');
  }

  /** Adds what is new in `dropped`. */
  report(dropped: Losses): void {
    for (const what of Object.keys(dropped) as (keyof Losses)[]) {
      const amount = dropped[what] - this.#reported[what];
      if (amount) this.#counter.add(amount, { [TRACE]: this.traceName, 'json_tracer.kind': what });
      this.#reported[what] = dropped[what];
    }
  }
}
