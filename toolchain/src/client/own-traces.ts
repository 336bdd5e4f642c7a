import { createTrace, type Trace } from 'json-tracer';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import { BEFORE_UPDATE, BROWSER_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { connect, type Publish } from './publish.ts';

/** The traces that the client makes in one page or worker, and their copies from before a hot update. */
export class OwnTraces {
  readonly #publish: Publish;
  readonly #traces: Trace<object>[] = [];
  #disconnectCopies: (() => void)[] = [];

  constructor(publish: Publish) {
    this.#publish = publish;
  }

  add(trace: Trace<object>): void {
    this.#traces.push(trace);
    connect(trace, this.#publish);
  }

  /** Resets them all. What they held becomes the baseline, unless the one that there is should stay. */
  startAfresh(keepsBaseline: boolean): void {
    if (!keepsBaseline) {
      for (const disconnect of this.#disconnectCopies) disconnect();
      const compared = this.#traces.filter(({ name }) => name !== BROWSER_TRACE);
      this.#disconnectCopies = compared.map((trace) => connect(copyOf(trace), this.#publish));
    }
    for (const trace of this.#traces) trace.reset();
  }
}

function copyOf(trace: Trace<object>): Trace<object> {
  const { limits } = treeOf(trace) ?? {};
  return createTrace({ name: BEFORE_UPDATE + trace.name, initial: trace.snapshot(), limits, onError() {} });
}
