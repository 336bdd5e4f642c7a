// A relay between the ports that the SDK hands over and the panel. It understands none of what it carries, and until
// a page greets it, it only listens.
import { GREETING, type PanelMessage, PROTOCOL } from 'json-tracer/protocol';
import { MAX_MESSAGES_PER_SECOND, MAX_TRACES } from '../model/limits.ts';
import { ANNOUNCE, ROLL_CALL, WHICH_PAGE } from './words.ts';

/** Each port, with how many messages it has sent since the panel last asked `who`, which it does once a second. */
const ports = new Map<MessagePort, number>();
let panel: chrome.runtime.Port | undefined;
let lastWho: PanelMessage | undefined;

function toPage(message: PanelMessage): void {
  if (message.type === 'who') lastWho = message;
  for (const port of ports.keys()) {
    if (message.type === 'who') ports.set(port, 0);
    port.postMessage(message);
  }
}

function toPanel(port: MessagePort, data: { type?: unknown } | undefined): void {
  const count = (ports.get(port) ?? 0) + 1;
  ports.set(port, count);
  // The panel has seen enough to report a flood, and the frame's other traces share this line.
  if (data?.type === 'bye' || count > 2 * MAX_MESSAGES_PER_SECOND) {
    ports.delete(port);
    port.close();
  }
  try {
    panel?.postMessage(data);
  } catch {
    // Too large, or not something a port carries. The panel notices the gap.
  }
}

function forgetPanel(): void {
  if (panel) toPage({ protocol: PROTOCOL, type: 'detach' });
  panel = lastWho = undefined;
}

async function announce(): Promise<void> {
  try {
    if (ports.size) await chrome.runtime.sendMessage(ANNOUNCE);
  } catch {
    // No DevTools is open, or the extension has been reloaded.
  }
}

function takePort(event: MessageEvent): void {
  const [port] = event.ports;
  // Only this very window may hand a port over, never a frame, parent or opener.
  if (event.source !== window || !port || event.data?.[GREETING] !== 'port') return;
  event.stopImmediatePropagation();
  if (ports.size >= MAX_TRACES) return;
  ports.set(port, 0);
  port.onmessage = ({ data }) => toPanel(port, data);
  if (lastWho) port.postMessage(lastWho);
  else announce();
}

/** Entering the back/forward cache cuts the panel off, and this end is never told. */
function onPageShow({ persisted }: PageTransitionEvent): void {
  if (!persisted) return;
  forgetPanel();
  announce();
}

/** Adding a listener that is there already does nothing. */
function listenToPage(): void {
  addEventListener('message', takePort, true);
  // The plugin's client greets with an event of our own, which an app that nobody has edited cannot trip over.
  addEventListener(GREETING, takePort as EventListener, true);
  addEventListener('pageshow', onPageShow);
  // The panel ignores a page while it is only prerendered.
  document.addEventListener('prerenderingchange', announce);
}

listenToPage();
// `document.open()` removes every listener and empties the document, and no content script is run again.
new MutationObserver(listenToPage).observe(document, { childList: true });

chrome.runtime.onConnect.addListener((port) => {
  panel?.disconnect();
  forgetPanel();
  panel = port;
  port.onMessage.addListener(toPage);
  port.onDisconnect.addListener(() => {
    // Unread, it would show as an error in the page's console.
    void chrome.runtime.lastError;
    if (panel === port) forgetPanel();
  });
});

chrome.runtime.onMessage.addListener((message, _sender, respond) => {
  if (message === ROLL_CALL) announce();
  if (message === WHICH_PAGE) respond(performance.timeOrigin);
});
