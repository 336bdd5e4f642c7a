import { once } from 'node:events';
import { Session } from '@json-tracer/devtools-extension/model/stream/session';
import type { TraceEntry } from '@json-tracer/devtools-extension/model/trace-entry';
import { fetchPages, tlsOptionsFor } from './fetch-pages.ts';
import { type ListedPage, lastLoaded } from './page-list.ts';
import { readerUrl, socketLink } from './socket-link.ts';

/** How long a page may say nothing. One that is stopped at a breakpoint never answers. */
const SILENCE_MS = 15_000;

/** Once every trace that has answered is whole, the rest get this long. A worker that was terminated never answers. */
const STRAGGLER_MS = 1500;

/** Whether `source` names a server, and not a file. */
export function isServerAddress(source: string): boolean {
  return /^(https?:\/\/|(localhost|127\.0\.0\.1|\[::1\]):\d+(\/|$))/i.test(source);
}

/** Every trace of the page that was loaded last, as it is now. Rejects with an Error that says what to do. */
export async function readServer(source: string): Promise<TraceEntry[]> {
  const address = /^https?:/i.test(source) ? source : `http://${source}`;
  if (!URL.canParse(address)) throw new Error(`"${source}" is no address. One looks like http://localhost:5173.`);
  const page = lastLoaded(await fetchPages(address));
  if (!page) {
    throw new Error(
      `No page is connected to ${new URL(address).origin}. Open your app in a browser, and leave it open.`,
    );
  }

  const { WebSocket } = await import('ws');
  const socket = new WebSocket(readerUrl(address, page), { ...tlsOptionsFor(address), handshakeTimeout: SILENCE_MS });
  try {
    await once(socket, 'open');
    // An error ends in `close`, which is listened for.
    socket.on('error', () => {});
    return await readPage(socket as unknown as globalThis.WebSocket, page);
  } finally {
    socket.terminate();
  }
}

function readPage(socket: WebSocket, page: ListedPage): Promise<TraceEntry[]> {
  const session = new Session();
  const name = page.url || page.title;
  let census: number | undefined;
  let timer: NodeJS.Timeout | undefined;
  let waitingFor = '';

  return new Promise((resolve, reject) => {
    const finish = (problem?: string): void => {
      const traces = session.traces.filter(({ model }) => model.revision > 0);
      session.onChange = () => {};
      clearTimeout(timer);
      stop();
      if (problem) reject(new Error(problem));
      else if (traces.length) resolve(traces);
      else reject(new Error(session.problem ?? `${name} has no trace.`));
    };
    const giveUp = (): void =>
      finish(`${name} does not answer. If it is stopped in the debugger, or its tab is asleep, let it run.`);

    const check = (): void => {
      const { traces } = session;
      const whole = traces.filter(({ model, state }) => model.revision > 0 || state === 'ended');
      const failed = traces.find(({ state }) => state === 'failed');
      const progress = `${traces.length} ${whole.length}`;
      if (failed) finish(`Cannot read the trace "${failed.model.name}". ${failed.problem}`);
      else if (whole.length === traces.length && whole.length >= (census ?? Infinity)) finish();
      else if (progress !== waitingFor) {
        waitingFor = progress;
        clearTimeout(timer);
        const lacksOnlyStragglers = whole.length > 0 && whole.length === traces.length;
        timer = lacksOnlyStragglers ? setTimeout(() => finish(), STRAGGLER_MS) : setTimeout(giveUp, SILENCE_MS);
      }
    };

    socket.addEventListener('close', () =>
      finish(`${name} was closed or reloaded while it was being read. Try again.`),
    );
    const link = socketLink(socket, page, (traces) => {
      census = traces;
      check();
    });
    const stop = session.start({
      open(onLink) {
        onLink(link);
        return () => {};
      },
    });
    session.onChange = check;
    check();
  });
}
