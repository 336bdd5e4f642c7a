// A worker's only line to its page is the one the app uses. So the two sides first meet on a BroadcastChannel, and
// the worker posts its port only once a page is ready to catch it. The channel carries these two words and no data.
import type { Source } from '../protocol/hub.js';
import { GREETING } from '../protocol/messages.js';

export const WORKER_READY = 'worker';
export const PAGE_READY = 'page';

/** What the page sends on the port it was handed: this along with a port to stream on, or null to disconnect. */
type PortRequest = { originMs: number } | null;

/** Once one handover has arrived, the page is known to be listening. */
let pageListens = false;

/** Offers a trace to this worker's page, which may `disconnect` it. Returns the function that withdraws it. */
export function publishInWorker(source: Source, disconnect: () => void): () => void {
  const offers: MessagePort[] = [];
  let meeting: BroadcastChannel | undefined;

  const offer = (): void => {
    const { port1, port2 } = new MessageChannel();
    offers.push(port1);
    port1.onmessage = ({ data, ports: [port] }: MessageEvent<PortRequest>) => {
      if (data) pageListens = true;
      meeting?.close();
      // Another tab's call may have drawn a second offer.
      for (const other of offers.splice(0, offers.length, port1)) if (other !== port1) other.close();
      if (data && port) source(port, data.originMs);
      else disconnect();
    };
    postMessage({ [GREETING]: 'worker' }, { transfer: [port2] });
  };

  // An opaque origin may share no channel with its page.
  if (pageListens || origin === 'null') offer();
  else {
    meeting = new BroadcastChannel(GREETING);
    meeting.onmessage = ({ data }) => data === PAGE_READY && offer();
    meeting.postMessage(WORKER_READY);
  }

  return () => {
    meeting?.close();
    for (const port of offers) port.postMessage(null);
  };
}
