// What the plugins add to a page or a worker. It is built into one module that imports nothing.
import { logError } from 'json-tracer/internal/platform/index';
import type { ClientConfig } from './config.ts';
import { type Client, startClient } from './start-client.ts';

export { register } from 'json-tracer/internal/calls/index';

let hasStarted = false;
let client: Client | undefined;

/** Starts the traces, and connects them. Later calls do nothing, and neither does one on a server or in a worklet. */
export function start(config: ClientConfig = {}): void {
  if (hasStarted) return;
  hasStarted = true;
  contained(() => {
    client = startClient(config);
  });
}

/** To be called just before a hot update is applied. */
export function hotUpdate(): void {
  contained(() => client?.hotUpdate?.());
}

/** Brings in the traces of a worker that has just been made. Returns its argument, whatever that is. */
export function adoptWorker<T>(worker: T): T {
  contained(() => client?.adoptWorker(worker));
  return worker;
}

function contained(work: () => void): void {
  try {
    work();
  } catch (error) {
    logError('the plugin has failed in this page, and its traces may be incomplete.', error);
  }
}
