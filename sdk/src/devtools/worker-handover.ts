// A worker's only line to its page is the one the app uses. So the two sides first meet on a BroadcastChannel, and
// the worker posts its port only once a page is ready to catch it. The channel carries these two words and no data.
import { listen, openBroadcast, openChannel } from '../platform/index.js';
import { GREETING } from '../protocol/messages.js';
import { hear } from './hear.js';
import type { Streams } from './streams.js';

export const WORKER_READY = 'worker';
export const PAGE_READY = 'page';

/** What goes over a control port: from the page this, with a port to stream on; from either side null, to end. */
export type ControlMessage = { originMs: number } | null;

/** Once one handover has been answered, the page is known to be listening. */
let pageListens = false;

/** Offers a trace to this worker's page. */
export function publishInWorker(streams: Streams): void {
  // An opaque origin may share no channel with its page.
  const meeting = pageListens || location.origin === 'null' ? undefined : openBroadcast(GREETING);
  const leaveMeeting = (): void => meeting?.close();
  // Another tab's call may draw a second offer. The page takes the first.
  let taken: MessagePort | undefined;

  const offer = (): void => {
    const port = controlPortOf(streams, (control) => {
      pageListens = true;
      leaveMeeting();
      taken ??= control;
      return taken === control;
    });
    postMessage({ [GREETING]: 'worker' }, { transfer: [port] });
  };

  if (!meeting) {
    offer();
    return;
  }
  streams.onClose(leaveMeeting);
  listen<MessageEvent>(meeting, 'message', ({ data }) => data === PAGE_READY && offer());
  meeting.postMessage(WORKER_READY);
}

/** A port by which a page can read a trace of this worker: see `adoptTrace`. Each request must pass `admits`. */
export function controlPortOf(streams: Streams, admits = (_control: MessagePort): boolean => true): MessagePort {
  const { port1: control, port2: forPage } = openChannel() as MessageChannel;
  hear<ControlMessage>(control, ({ data, ports: [port] }) => {
    if (!data) streams.close();
    else if (port && admits(control)) streams.open(port, data.originMs);
  });
  streams.onClose(() => control.postMessage(null));
  // Nothing tells a worker's page, or its ports, that it has closed itself.
  const closeWorker = globalThis.close;
  Reflect.set(globalThis, 'close', () => {
    streams.close();
    closeWorker();
  });
  return forPage;
}
