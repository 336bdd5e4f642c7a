import type { RecordedTrace } from '@json-tracer/devtools-extension/model/files/write-recording';
import type { BrowserContext } from '@playwright/test';
import { ContextRecorder } from './context-recorder.ts';
import { beforeClosing } from './watch-contexts.ts';

interface Recording {
  readonly recorder: ContextRecorder;
  /** When its context was made. One from an earlier test may be shared, or may only have been left open. */
  madeIn: 'this test' | 'earlier test' | 'beforeAll';
  /** Whether it will take nothing more. It is kept until the test is over. */
  isEnded: boolean;
}

/** Records every context of one Playwright worker. */
export class WorkerRecorder {
  readonly #recordings = new Map<BrowserContext, Recording>();
  #isInTest = false;

  beginTest(): void {
    this.#isInTest = true;
  }

  endTest(): void {
    this.#isInTest = false;
    for (const [context, recording] of this.#recordings) {
      if (recording.isEnded) this.discard(context);
      else if (recording.madeIn === 'this test') recording.madeIn = 'earlier test';
    }
  }

  async record(context: BrowserContext): Promise<void> {
    if (this.#recordings.has(context)) return;
    const recorder = new ContextRecorder(context);
    const recording: Recording = { recorder, madeIn: this.#isInTest ? 'this test' : 'beforeAll', isEnded: false };
    this.#recordings.set(context, recording);
    context.once('close', () => {
      recording.isEnded = true;
      if (!this.#isInTest) this.discard(context);
    });
    // A test that closes its context may still fail afterwards.
    beforeClosing(context, async () => {
      if (this.#isInTest) await this.finish(context);
    });
    await recorder.start();
  }

  /** Takes the last snapshots of a context, unless that has been done. */
  async finish(context: BrowserContext): Promise<void> {
    const recording = this.#recordings.get(context);
    if (!recording || recording.isEnded) return;
    recording.isEnded = true;
    await recording.recorder.finish();
  }

  /** Lets go of a context's recordings, without the cost of finishing them. */
  discard(context: BrowserContext): void {
    this.#recordings.delete(context);
  }

  /** The traces of the test at hand, its own first. Those of earlier tests' contexts count only if it has none. */
  async finishTest(): Promise<RecordedTrace[]> {
    const own = await this.#finishThose('this test');
    const inherited = own.length ? [] : await this.#finishThose('earlier test');
    return [...own, ...inherited, ...(await this.#finishThose('beforeAll'))];
  }

  async #finishThose(madeIn: Recording['madeIn']): Promise<RecordedTrace[]> {
    const chosen = [...this.#recordings].filter(([, recording]) => recording.madeIn === madeIn);
    await Promise.all(chosen.map(([context]) => this.finish(context)));
    return chosen.flatMap(([, { recorder }]) => recorder.traces());
  }
}
