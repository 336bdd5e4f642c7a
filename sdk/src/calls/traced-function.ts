import { Call, type Stack } from './call.js';
import { Failure } from './failures.js';
import { FunctionRecord, type Source, type Tally } from './function-record.js';
import { keepOutOfLine } from './out-of-line.js';
import { loopCalling, PausingCall } from './pausing-call.js';

/** What `for await` and `await using` call while the function that holds them counts as paused. */
const ITERATOR_METHOD = /\b(next|return|(asyncI|i)terator\]|(asyncD|d)ispose\])$/;

/** A function's record, as its transformed code uses it. toolchain/src/transform writes the other end. */
export class TracedFunction extends FunctionRecord {
  #isIteratorMethod = false;

  constructor(
    id: string,
    source: Source,
    private readonly stack: Stack,
    /** Called before each timed call. */
    private readonly beforeCall: () => void,
  ) {
    super(id, source);
  }

  enter(...args: unknown[]): Call | false {
    return this.#enterPlain(args);
  }

  /** The tag is there to be found in the function's source: see `placeOfFunction`. */
  enterTagged(_tag: string, ...args: unknown[]): Call | false {
    return this.#enterPlain(args);
  }

  enterAsync(...args: unknown[]): PausingCall | false {
    const tally = this.#count();
    if (!tally) return false;
    const call = new PausingCall(this.stack);
    call.begin(this, tally, args, this.#caller());
    return call;
  }

  /** A generator is paused from its call to its first `next`. */
  enterGenerator(...args: unknown[]): PausingCall | false {
    const call = this.enterAsync(...args);
    if (call) call.yield();
    return call;
  }

  /** Called at each `throw`, timed or not. */
  threw(error: unknown): void {
    const { top } = this.stack;
    if (top) top.failure = new Failure(true, error);
  }

  /** Called at the start of each `catch`, timed or not. */
  caught(error: unknown): void {
    const { top, recorder } = this.stack;
    if (top?.failure) {
      recorder.failures.explain(top.failure, error);
      top.failure = undefined;
    } else recorder.failures.offer(error, recorder.lastCallId);
  }

  #enterPlain(args: unknown[]): Call | false {
    const tally = this.#count();
    if (!tally) return false;
    const { stack } = this;
    const holder = stack.top ?? stack;
    holder.spare ??= new Call(stack);
    holder.spare.begin(this, tally, args, this.#caller());
    return holder.spare;
  }

  #count(): Tally | undefined {
    const { recorder } = this.stack;
    if (recorder.previews.isBusy) {
      this.left++;
      return undefined;
    }
    this.beforeCall();
    const tally = this.tally ?? this.#firstCall();
    this.skip(tally.throttle.gap(this.calls));
    return tally;
  }

  #firstCall(): Tally {
    this.#isIteratorMethod = ITERATOR_METHOD.test(this.source.name);
    return this.stack.recorder.admit(this);
  }

  #caller(): Call | undefined {
    const { top } = this.stack;
    return (this.#isIteratorMethod && loopCalling(top)) || top;
  }
}

keepOutOfLine(TracedFunction.prototype, 'enter', 'enterTagged');
