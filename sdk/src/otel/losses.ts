/** What the bridge did not hand to OpenTelemetry. */
export interface Losses {
  /** Spans past `maxSpans`, pushed out of the trace's buffer before they were read, or still running at the end. */
  spans: number;
  /** Spans that were sent as roots, because their parent was lost or is long forgotten. */
  parents: number;
  /** Changes to numbers and distributions past `maxPaths`, and numbers that are not finite. */
  updates: number;
  /** Samples left out of a histogram: negative ones, and those thinned from a very busy second. */
  samples: number;
}

export type Lose = (what: keyof Losses, amount?: number) => void;
