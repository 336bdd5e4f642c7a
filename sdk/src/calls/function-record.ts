import { KeptCalls } from './kept-calls.js';
import { Throttle } from './throttle.js';

/** Where a function is. Lines and columns count from 1, and are 0 if unknown. */
export interface Source {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The names of the arguments that it hands over, with commas between. Null if its values are not to be kept. */
  readonly parameters: string | null;
}

/** What is known of a function that has run since the last reset. */
export class Tally {
  readonly throttle = new Throttle();
  readonly kept: KeptCalls;
  selfMs = 0;
  /** The count that the tree has. */
  writtenCalls = 0;
  /** The count from which it may be watched, to go dormant. */
  watchFromCalls = 10_000;
  hasBeenDormant = false;

  constructor(source: Source) {
    this.kept = new KeptCalls(source.name, source.parameters);
  }
}

/** One traced function. It outlives hot updates, so closures of the old code and of the new count together. */
export class FunctionRecord {
  /** Each call takes one off, and the one that takes it below zero enters the runtime, unless it is dormant. */
  left = 0;
  /** Inherited: see `setDormant`. */
  declare readonly isDormant: boolean;
  tally: Tally | undefined = undefined;
  /** What `left` was last set to, and the count at that time. */
  #granted = 0;
  #counted = 0;

  constructor(
    readonly id: string,
    public source: Source,
  ) {}

  get calls(): number {
    return this.#counted + this.#granted - this.left;
  }

  /** Lets the next `count` calls pass with nothing but the decrement. */
  skip(count: number): void {
    this.#counted = this.calls;
    this.#granted = count;
    this.left = count;
  }

  restart(): void {
    this.skip(0);
    this.#counted = 0;
    this.tally = undefined;
  }
}

Object.assign(FunctionRecord.prototype, { isDormant: false });
