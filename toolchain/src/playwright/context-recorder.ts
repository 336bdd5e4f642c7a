import { isBeforeUpdate } from '@json-tracer/devtools-extension/model/answers/page-sight';
import type { RecordedTrace } from '@json-tracer/devtools-extension/model/files/write-recording';
import { MB } from '@json-tracer/devtools-extension/model/limits';
import type { TraceModel } from '@json-tracer/devtools-extension/model/trace-model';
import type { BrowserContext, Frame } from '@playwright/test';
import type { Hello } from 'json-tracer/internal/protocol/messages';
import { agentExpression, listTraces, snapshotOf } from './frame-traces.ts';
import type { Received } from './page-agent.ts';
import { addBatch, modelOf } from './received-trace.ts';

const BINDING = '__jsonTracerBatch';

/** Each page load brings new traces, so only the newest are kept. */
const MAX_TRACES = 20;

/** Of each trace. The oldest moments go first, so a long test loses history and not data. */
const MAX_HISTORY_BYTES = 32 * MB;

/** A failed test's page may be stuck. Its recording then ends with the last batch that it sent. */
const LAST_WORD_MS = 3000;

/** Records the traces of the pages that one browser context loads. */
export class ContextRecorder {
  /** By trace id, oldest first. */
  readonly #traces = new Map<string, { readonly model: TraceModel; readonly hello: Hello }>();
  /** The ids of the traces whose last snapshot has been asked for. */
  readonly #finished = new Set<string>();

  constructor(private readonly context: BrowserContext) {}

  async start(): Promise<void> {
    await this.context.exposeFunction(BINDING, (batch: Received) => {
      if (!this.#finished.has(batch.hello.trace)) this.#add(batch);
    });
    await this.context.addInitScript(`${agentExpression()}.record(async (batch) => ${BINDING}(batch))`);
  }

  /** The stream runs a frame behind the page, so a recording ends with a snapshot. Never rejects. */
  async finish(): Promise<void> {
    const frames = this.context.pages().flatMap((page) => page.frames());
    await Promise.all(frames.map((frame) => this.#finishFrame(frame)));
  }

  /** Oldest first. Those of one document and its workers have the same `clock`. */
  traces(): RecordedTrace[] {
    const traces = [...this.#traces.values()];
    const clocks = new Map(traces.map(({ hello }) => [hello.originMs, {}]));
    return traces.map(({ model, hello }) => ({
      model,
      where: hello.worker ? 'worker' : 'page',
      clock: clocks.get(hello.originMs) as object,
    }));
  }

  async #finishFrame(frame: Frame): Promise<void> {
    const hellos = await listTraces(frame, { timeoutMs: LAST_WORD_MS });
    await Promise.allSettled(hellos.map((hello) => this.#finishTrace(frame, hello)));
  }

  async #finishTrace(frame: Frame, hello: Hello): Promise<void> {
    // From here on the stream's batches could overtake the snapshot.
    this.#finished.add(hello.trace);
    const snapshot = await snapshotOf(frame, hello, { withSpans: true, timeoutMs: LAST_WORD_MS });
    if (snapshot) this.#add(snapshot);
  }

  #add(batch: Received): void {
    const { hello } = batch;
    const known = this.#traces.get(hello.trace);
    if (known) {
      addBatch(known.model, batch);
      known.model.history.forgetDownTo(MAX_HISTORY_BYTES);
    } else if (batch.full && !isBeforeUpdate(hello.name)) {
      this.#traces.set(hello.trace, { model: modelOf(batch), hello });
      const [oldest] = this.#traces.keys();
      if (this.#traces.size > MAX_TRACES) this.#traces.delete(oldest as string);
    }
  }
}
