// docs/protocol.md tells how these flow. `who` and `hello` keep `protocol`, `type`, `trace` and `name` in every
// version, so that either side can always say which one is out of date.

/** The version of these messages. */
export const PROTOCOL = 1;

/** The one key of the message with which a page or worker hands a port over. */
export const GREETING = 'json-tracer';

interface FromTrace {
  protocol: number;
  /** Tells the traces that share a port apart. */
  trace: string;
}

/** Says that a trace is there. */
export interface Hello extends FromTrace {
  type: 'hello';
  name: string;
  /** The last sequence number sent, by which the panel notices a lost batch that nothing followed. */
  seq: number;
  /** The `round` of the `who` that this answers, or 0. */
  round: number;
  /** The page's `performance.timeOrigin`. */
  originMs: number;
  /** What to add to this trace's times to put them on the page's clock. Not 0 for a worker. */
  shiftMs: number;
  worker: boolean;
}

/** One piece of a batch. Joined, the texts are a `Batch` as JSON and the spans are its span rows. */
export interface Piece extends FromTrace {
  type: 'batch';
  seq: number;
  /** Whether the batch is a snapshot, which replaces all that came before. */
  full: boolean;
  index: number;
  last: boolean;
  text: string;
  spans: Float64Array;
}

/** The trace was disconnected or disposed. */
interface Bye extends FromTrace {
  type: 'bye';
}

/** What a trace sends. */
export type PageMessage = Hello | Piece | Bye;

/** What a reader sends. */
export type PanelMessage = { protocol: number } & (
  | { type: 'who'; round: number }
  | { type: 'attach' | 'reset'; trace: string }
  | { type: 'ack'; trace: string; seq: number }
  /** Asks `auto:calls` to stop throttling the function with this id. */
  | { type: 'time'; trace: string; id: string }
  /** With no `trace`, it is for all of them. */
  | { type: 'detach'; trace?: string }
);
