import type { BrowserContext, Frame } from '@playwright/test';
import type { Recording } from 'json-tracer/internal/protocol/recording';
import { agentExpression, listTraces, snapshotOf } from './frame-traces.ts';
import type { Received } from './page-agent.ts';
import { Recorder } from './recorder.ts';

const BINDING = '__jsonTracerBatch';

/** Each page load brings new traces, so only the newest are kept. */
const MAX_TRACES = 20;

/** A failed test's page may be stuck. Its recording then ends with the last batch that it sent. */
const LAST_WORD_MS = 3000;

/** Records the traces of the pages that `context` loads from now on. Resolves to the function that ends that. */
export async function recordContext(context: BrowserContext): Promise<() => Promise<Recording[]>> {
  const recorders = new Map<string, Recorder>();
  const finished = new Set<string>();

  const add = (batch: Received): void => {
    const { trace } = batch.hello;
    const recorder = recorders.get(trace);
    if (recorder) recorder.add(batch);
    else if (batch.full) recorders.set(trace, new Recorder(batch));
    if (recorders.size > MAX_TRACES) recorders.delete(recorders.keys().next().value as string);
  };
  await context.exposeFunction(BINDING, (batch: Received) => {
    if (!finished.has(batch.hello.trace)) add(batch);
  });
  await context.addInitScript(`${agentExpression()}.record(async (batch) => ${BINDING}(batch))`);

  // The stream runs a frame behind the page, so a recording ends with a snapshot.
  const finishFrame = async (frame: Frame): Promise<void> => {
    const finishing = (await listTraces(frame, LAST_WORD_MS)).map(async (hello) => {
      // From here on the stream's batches could overtake the snapshot.
      finished.add(hello.trace);
      const batch = await snapshotOf(frame, hello, { withSpans: true, timeoutMs: LAST_WORD_MS });
      if (batch) add(batch);
    });
    await Promise.all(finishing);
  };

  return async () => {
    await Promise.all(context.pages().flatMap((page) => page.frames().map(finishFrame)));
    return [...recorders.values()].map((recorder) => recorder.recording());
  };
}
