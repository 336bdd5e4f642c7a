import { type Cancel, openChannel } from '../platform/index.js';
import type { Source } from '../protocol/hub.js';
import { type PageMessage, PROTOCOL } from '../protocol/messages.js';
import { hear } from './hear.js';
import { publishInPage } from './publish.js';
import type { ControlMessage } from './worker-handover.js';

/**
 * Publishes in this page the trace of `worker` that `control` leads to. Its streams pass through the page, since a
 * terminated worker says nothing more and the goodbye has to come from here. Returns the disconnect.
 */
export function adoptTrace(worker: Worker, control: MessagePort, publish = publishInPage): Cancel {
  const goodbyes = new Set<() => void>();

  const source: Source = (reader, originMs) => {
    const { port1: line, port2: forWorker } = openChannel() as MessageChannel;
    let trace = '';
    const toReader = (message: PageMessage): void => {
      trace = message.trace;
      reader.postMessage(message, message.type === 'batch' ? [message.spans.buffer] : []);
      if (message.type !== 'bye') return;
      goodbyes.delete(sayGoodbye);
      stopHearingReader();
      line.close();
    };
    const sayGoodbye = (): void => toReader({ protocol: PROTOCOL, trace, type: 'bye' });
    goodbyes.add(sayGoodbye);
    hear<PageMessage>(line, ({ data }) => toReader(data));
    const stopHearingReader = hear(reader, ({ data }) => line.postMessage(data));
    control.postMessage({ originMs } satisfies ControlMessage, [forWorker]);
  };

  const withdraw = publish(source);
  const disconnect = (): void => {
    withdraw();
    control.postMessage(null satisfies ControlMessage);
    control.close();
  };
  const forgetWorker = onTerminate(worker, () => {
    disconnect();
    for (const sayGoodbye of goodbyes) sayGoodbye();
  });
  // The worker has ended the connection itself, and said its own goodbyes.
  hear(control, () => {
    forgetWorker();
    disconnect();
  });
  return disconnect;
}

const terminateListeners = /* @__PURE__ */ new WeakMap<Worker, Set<() => void>>();

/** A worker has no event for its end, so this one worker gets a `terminate` of its own that tells us. */
export function onTerminate(worker: Worker, listener: () => void): Cancel {
  const listeners = terminateListeners.get(worker) ?? new Set();
  if (!terminateListeners.has(worker)) {
    terminateListeners.set(worker, listeners);
    const original = worker.terminate;
    function terminate(this: Worker): void {
      original.call(this);
      for (const tell of listeners) tell();
      listeners.clear();
    }
    Reflect.defineProperty(worker, 'terminate', { value: terminate, configurable: true, writable: true });
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}
