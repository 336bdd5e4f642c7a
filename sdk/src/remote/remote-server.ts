import { connectDevtools } from '../devtools/connect-devtools.js';
import type { Trace } from '../live/create-trace.js';
import { randomId } from '../platform/index.js';
import { describePage } from './describe-page.js';
import { openDirectChannel } from './direct-channel.js';
import { linesTo } from './lines.js';
import { nodeProcess, openNodeSocket } from './node-socket.js';
import { openWebSocket } from './socket.js';
import { Uplink } from './uplink.js';

type OnPort = (port: MessagePort) => void;

/** One server, and the traces that stream to it. They share a socket, and show there as one page. */
export class RemoteServer {
  /** Each trace, with the disconnects of its streams: one for each line. */
  readonly #traces = new Map<Trace<unknown>, (() => void)[]>();
  readonly #lines: OnPort[] = [];
  readonly #uplink: Uplink;

  constructor(url: string) {
    const id = randomId();
    this.#uplink = new Uplink({
      url,
      openSocket: nodeProcess() ? openNodeSocket : openWebSocket,
      openLine: linesTo((onPort) => {
        this.#lines.push(onPort);
        for (const trace of this.#traces.keys()) this.#stream(trace, onPort);
      }),
      describe: () => describePage(id),
    });
    nodeProcess()?.on('exit', this.close);
  }

  get isEmpty(): boolean {
    return !this.#traces.size;
  }

  add(trace: Trace<unknown>): void {
    if (this.#traces.has(trace)) return;
    this.#traces.set(trace, []);
    for (const onPort of this.#lines) this.#stream(trace, onPort);
  }

  /** Sends its last changes first. */
  remove(trace: Trace<unknown>): void {
    for (const disconnect of this.#traces.get(trace) ?? []) disconnect();
    this.#traces.delete(trace);
  }

  readonly close = (): void => {
    for (const trace of this.#traces.keys()) this.remove(trace);
    this.#uplink.close();
    nodeProcess()?.off('exit', this.close);
  };

  #stream(trace: Trace<unknown>, onPort: OnPort): void {
    const [port, readersPort] = openDirectChannel();
    this.#traces.get(trace)?.push(connectDevtools(trace, { port }));
    onPort(readersPort);
  }
}
