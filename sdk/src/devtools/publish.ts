import type { Cancel } from '../platform/index.js';
import { hub, portTo, type Source } from '../protocol/hub.js';
import { GREETING } from '../protocol/messages.js';

/** Offers a trace to the extension and to any other reader in this page. Returns the function that withdraws it. */
export function publishInPage(source: Source): Cancel {
  const { sources, taps } = hub();
  sources.add(source);
  const port = portTo(source);
  // To this window alone, whatever its origin. The extension takes the port and hides the event from the page.
  if (port) window.postMessage({ [GREETING]: 'port' }, '*', [port]);
  for (const tap of taps) tap(source);
  return () => sources.delete(source);
}
