import { hub, portTo, type Source } from '../protocol/hub.js';
import { GREETING } from '../protocol/messages.js';

/** Offers a trace to the extension and to any other reader in this page. Returns the function that withdraws it. */
export function publishInPage(source: Source): () => void {
  const { sources, taps } = hub();
  sources.add(source);
  // To this window alone, whatever its origin. The extension takes the port and hides the event from the page.
  window.postMessage({ [GREETING]: 'port' }, '*', [portTo(source)]);
  for (const tap of taps) tap(source);
  return () => sources.delete(source);
}
