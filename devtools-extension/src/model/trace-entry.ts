import type { TraceModel } from './trace-model.ts';

export type TraceState = 'connecting' | 'live' | 'silent' | 'ended' | 'failed' | 'file';

/** A trace as the picker lists it. */
export interface TraceEntry {
  readonly model: TraceModel;
  /** Where it runs, and which one it is where names repeat: "top frame", "worker #2", or a file's name. */
  readonly where: string;
  readonly origin: string;
  readonly state: TraceState;
  /** Whether a later page load, or hot update, has taken its place. */
  readonly earlier: boolean;
  /** What is wrong with it, for the user. */
  readonly problem?: string | undefined;
  /** The same for traces that share a clock: those of one frame and its workers. */
  readonly clock: object;
  /** The same for the traces of one page load, in all its frames, and for those of one file. */
  readonly page: unknown;
  /** The JSON that a plain file held. */
  readonly source?: { readonly json: unknown } | undefined;
  /** The time now on the page's clock, or the time of its last news if it is not live. */
  nowMs(): number;
  reset?(): void;
  /** Asks `auto:calls` to time every call of the function with this id, throttled or not. */
  time?(id: string): void;
}
