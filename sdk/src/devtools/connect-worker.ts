import type { Source } from '../protocol/hub.js';
import { GREETING } from '../protocol/messages.js';
import { publishInPage } from './publish.js';
import { PAGE_READY, WORKER_READY } from './worker-handover.js';

/**
 * Brings in the traces that `worker` connects with `connectDevtools`, before or after this call. Call it before you
 * use the worker's `addEventListener`, and your listeners see none of the SDK's messages. Returns the disconnect.
 */
export function connectWorker(worker: Worker): () => void {
  if (typeof window === 'undefined' || typeof BroadcastChannel === 'undefined' || !worker?.addEventListener) {
    return () => {};
  }
  const withdrawals = new Set<() => void>();
  const meeting = new BroadcastChannel(GREETING);

  const adopt = (control: MessagePort): void => {
    // The worker streams straight to each reader, so the page's thread carries none of it.
    const source: Source = (port, originMs) => control.postMessage({ originMs }, [port]);
    const withdraw = publishInPage(source);
    const stop = (): void => {
      withdraw();
      withdrawals.delete(stop);
      control.postMessage(null);
      control.onmessage = null;
    };
    withdrawals.add(stop);
    control.onmessage = stop;
  };

  const onMessage = (event: MessageEvent): void => {
    const [control] = event.ports;
    if (event.data?.[GREETING] !== 'worker' || !control) return;
    event.stopImmediatePropagation();
    meeting.close();
    adopt(control);
  };
  worker.addEventListener('message', onMessage);
  // On a worker, listeners run in the order they were added, capturing or not. This moves `onmessage` behind ours.
  const { onmessage } = worker;
  worker.onmessage = null;
  worker.onmessage = onmessage;

  meeting.onmessage = ({ data }) => data === WORKER_READY && meeting.postMessage(PAGE_READY);
  meeting.postMessage(PAGE_READY);

  return () => {
    meeting.close();
    worker.removeEventListener('message', onMessage);
    for (const stop of withdrawals) stop();
  };
}
