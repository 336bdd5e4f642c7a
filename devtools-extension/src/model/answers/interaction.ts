import type { InteractionRequest, InteractionRun } from 'json-tracer/internal/protocol/browser-tree';
import type { Figures, Place } from 'json-tracer/internal/protocol/report';

/** All the clicks on one control, or all the key presses in it. */
export interface Interaction {
  readonly id: string;
  /** With its label, where there is one and values were asked for. */
  readonly name: string;
  readonly count: number;
  /** These four are of the worst one. */
  readonly worstMs: number;
  readonly delayMs: number;
  readonly handlersMs: number;
  readonly paintMs: number;
  /** The needless updates in all of them, by the id of the component. */
  readonly needless: ReadonlyMap<string, number>;
  /** What belongs to the worst one. It takes a search to find. */
  work(): InteractionWork;
}

export interface InteractionWork {
  /** From the input to the last of its work, where that is known. */
  readonly settledMs: number | undefined;
  readonly functions: readonly (Place & Figures)[];
  readonly renders: Readonly<InteractionRun['renders']>;
  readonly requests: readonly InteractionRequest[];
}
