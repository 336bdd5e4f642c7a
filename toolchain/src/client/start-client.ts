import { traceCalls } from 'json-tracer/internal/calls/index';
import { AppUse } from './app-use.ts';
import { startAutoTraces } from './auto-traces.ts';
import type { ClientConfig } from './config.ts';
import { offerToReaders } from './offer-to-readers.ts';
import { OwnTraces } from './own-traces.ts';
import { publishInThisThread } from './publish.ts';
import { AdoptedWorkers } from './workers/adopted-workers.ts';
import { seekPage } from './workers/in-worker.ts';

export interface Client {
  /** A worker has none. It starts afresh when its page does. */
  hotUpdate?(): void;
  adoptWorker(worker: unknown): void;
}

/** Undefined where traces can reach nobody: on a server, or in a worklet. */
export function startClient(config: ClientConfig): Client | undefined {
  const isPage = !!globalThis.document;
  if (!isPage && !('WorkerGlobalScope' in globalThis)) return undefined;
  const hasOwner = 'DedicatedWorkerGlobalScope' in globalThis;

  const startAfresh = (keepsBaseline: boolean): void => {
    traces.startAfresh(keepsBaseline);
    workers.startAfresh(keepsBaseline);
  };
  const publish = hasOwner ? seekPage(startAfresh) : publishInThisThread;
  const traces = new OwnTraces(publish);
  const workers = new AdoptedWorkers(publish);
  const adoptWorker = (worker: unknown): void => {
    if (globalThis.Worker && worker instanceof Worker) workers.adopt(worker);
  };

  if (isPage) startAutoTraces({ values: config.values ?? !!config.url }, (trace) => traces.add(trace));
  else traces.add(traceCalls());
  // A shared worker or a service worker belongs to no one page, so it is listed by itself.
  if (!hasOwner) offerToReaders(config);
  if (!isPage) return { adoptWorker };

  const use = new AppUse();
  return { adoptWorker, hotUpdate: () => startAfresh(!use.endPeriod()) };
}
