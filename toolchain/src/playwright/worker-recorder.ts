import type { RecordedTrace } from '@json-tracer/devtools-extension/model/files/write-recording';
import type { BrowserContext } from '@playwright/test';
import { ContextRecorder } from './context-recorder.ts';
import { beforeClosing } from './watch-contexts.ts';

/** Records every context of one Playwright worker. A context that `beforeAll` made lasts for several tests. */
export class WorkerRecorder {
  readonly #recorders = new Map<BrowserContext, ContextRecorder>();
  /** Those that will send nothing more. They are kept until their test is over. */
  readonly #ended = new WeakSet<BrowserContext>();

  async record(context: BrowserContext): Promise<void> {
    if (this.#recorders.has(context)) return;
    const recorder = new ContextRecorder(context);
    this.#recorders.set(context, recorder);
    this.#ended.delete(context);
    context.once('close', () => this.#ended.add(context));
    // A test that closes its context may still fail afterwards.
    beforeClosing(context, () => this.finish(context));
    await recorder.start();
  }

  /** Takes the last snapshots of a context, unless that has been done. */
  async finish(context: BrowserContext): Promise<void> {
    if (this.#ended.has(context)) return;
    this.#ended.add(context);
    await this.#recorders.get(context)?.finish();
  }

  /** Lets go of a context's recordings, without the cost of finishing them. */
  discard(context: BrowserContext): void {
    this.#recorders.delete(context);
  }

  discardEnded(): void {
    for (const context of this.#recorders.keys()) {
      if (this.#ended.has(context)) this.discard(context);
    }
  }

  async finishAll(): Promise<RecordedTrace[]> {
    await Promise.all([...this.#recorders.keys()].map((context) => this.finish(context)));
    return [...this.#recorders.values()].flatMap((recorder) => recorder.traces());
  }
}
