import { type Cancel, listen, logError, openBroadcast } from '../platform/index.js';
import { GREETING } from '../protocol/messages.js';
import { adoptTrace } from './adopt-trace.js';
import { PAGE_READY, WORKER_READY } from './worker-handover.js';

/**
 * Brings in the traces that `worker` connects with `connectDevtools`, before or after this call. Call it before you
 * use the worker's `addEventListener`, and your listeners see none of the SDK's messages. Returns the disconnect.
 */
export function connectWorker(worker: Worker): () => void {
  if (typeof window === 'undefined' || typeof Worker === 'undefined') return () => {};
  if (!worker?.addEventListener || !worker.terminate) {
    logError('pass connectWorker a Worker. From a shared or service worker, use connectRemote.');
    return () => {};
  }

  const disconnects: Cancel[] = [];
  const stopWaiting = waitForWorker();
  const takeHandover = (event: MessageEvent): void => {
    const [control] = event.ports;
    if (event.data?.[GREETING] !== 'worker' || !control) return;
    event.stopImmediatePropagation();
    stopWaiting();
    disconnects.push(adoptTrace(worker, control));
  };
  // On a worker, Firefox runs capturing listeners first. Chromium goes by order alone, so `onmessage` is set again.
  const stopListening = listen(worker, 'message', takeHandover, { capture: true });
  const { onmessage } = worker;
  worker.onmessage = null;
  worker.onmessage = onmessage;

  return () => {
    stopWaiting();
    stopListening();
    for (const disconnect of disconnects.splice(0)) disconnect();
  };
}

/** Tells this origin's workers that a page is ready, now and whenever one asks. Returns the function that stops. */
function waitForWorker(): Cancel {
  let meeting: BroadcastChannel | undefined;
  const leave = (): void => meeting?.close();
  const join = (): void => {
    leave();
    const channel = openBroadcast(GREETING);
    meeting = channel;
    if (!channel) return;
    listen<MessageEvent>(channel, 'message', ({ data }) => data === WORKER_READY && channel.postMessage(PAGE_READY));
    channel.postMessage(PAGE_READY);
  };
  join();
  const stops = [
    leave,
    // A message on an open channel would put the page out of the back/forward cache.
    listen(window, 'pagehide', leave),
    listen<PageTransitionEvent>(window, 'pageshow', ({ persisted }) => persisted && join()),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
