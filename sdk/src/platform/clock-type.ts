// Apart from clock.ts, because the public declarations reach this type, and must compile without the DOM's.
export interface Clock {
  /** The ms since `timeOrigin`. */
  now(): number;
  /** The ms from 1970 to the start of the page, worker or process. */
  readonly timeOrigin: number;
}
