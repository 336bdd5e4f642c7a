import type { Report } from '../messages.ts';
import { addressOf } from './link.ts';
import type { Names } from './report-output.ts';

/** The first message to a worker, along with the port for its reports. */
export interface WorkerStart {
  readonly entry: string;
  readonly names: Names;
}

/**
 * Makes `new Worker` work on the program's own modules. Chromium starts no module worker from a blob in a frame
 * without an origin, so a classic worker runs `runtime`, which imports the module.
 */
export function supportWorkers(runtime: string, names: Names, send: (report: Report) => void): void {
  const runtimeAddress = addressOf(runtime);
  globalThis.Worker = class extends Worker {
    constructor(address: string | URL, options?: WorkerOptions) {
      const entry = String(address);
      const isOurs = Object.hasOwn(names, entry);
      super(isOurs ? runtimeAddress : address, isOurs ? { ...options, type: 'classic' } : options);
      if (!isOurs) return;
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => send(data);
      this.postMessage({ entry, names } satisfies WorkerStart, [port2]);
      // The worker reports its own errors, with their stack. This keeps the frame from reporting them again.
      this.addEventListener('error', (event) => event.preventDefault());
    }
  };
}
