import { setTimeout as delay } from 'node:timers/promises';
import type { Frame, Page } from '@playwright/test';
import type { Hello } from 'json-tracer/internal/protocol/messages';
import { checkProtocol, listTraces, snapshotOf } from './frame-traces.ts';
import type { Received } from './page-agent.ts';

/** How long a page may take to connect its first trace, and a worker or an inner frame to answer. */
const PATIENCE_MS = 5000;

/** The frame that was asked for must answer, however busy it is. This only guards against a hang. */
const HANG_MS = 30_000;

const POLL_MS = 50;

interface PageSnapshots {
  readonly snapshots: Received[];
  /** The names of the traces that are connected and did not answer, as that of a worker that is stuck. */
  readonly silent: string[];
}

/** The wanted traces of a page's frames and workers, as they are now. It waits for the first, and fails with none. */
export async function snapshotsOf(page: Page | Frame, isWanted: (hello: Hello) => boolean): Promise<PageSnapshots> {
  const deadlineMs = Date.now() + PATIENCE_MS;
  do {
    if (('frames' in page ? page : page.page()).isClosed()) throw new Error('readReport: the page is closed');
    // A lazy frame that has not begun to load has no address, and would never answer.
    const frames = 'frames' in page ? page.frames().filter((frame) => frame.url()) : [page];
    const reading = frames.map((frame, index) => snapshotsOfFrame(frame, index ? PATIENCE_MS : HANG_MS, isWanted));
    const answers = (await Promise.all(reading)).flat();
    const snapshots = answers.flatMap(({ snapshot }) => snapshot ?? []);
    const silent = answers.flatMap(({ hello, snapshot }) => (snapshot ? [] : hello.name));
    if (snapshots.length) return { snapshots, silent };
    await delay(POLL_MS);
  } while (Date.now() < deadlineMs);
  throw new Error(
    `readReport: no trace answered in ${PATIENCE_MS} ms. Is the page served with the json-tracer plugin, or does it ` +
      'call connectDevtools(trace)? A production build needs the plugin\'s option "build: true".',
  );
}

async function snapshotsOfFrame(
  frame: Frame,
  timeoutMs: number,
  isWanted: (hello: Hello) => boolean,
): Promise<{ hello: Hello; snapshot: Received | undefined }[]> {
  const hellos = (await listTraces(frame, { timeoutMs, greetingMs: PATIENCE_MS })).filter(isWanted);
  for (const hello of hellos) checkProtocol(hello, 'readReport');
  const reading = hellos.map(async (hello) => {
    const snapshot = await snapshotOf(frame, hello, {
      withSpans: true,
      timeoutMs: hello.worker ? PATIENCE_MS : timeoutMs,
    });
    return { hello, snapshot };
  });
  return Promise.all(reading);
}
