// Frames announce themselves and the panel connects to each. The other way round, every open DevTools would get the
// port, and another tab's could close it.
import type { Connection, Link, Obstacle } from '../model/stream/connection.ts';
import { ANNOUNCE, ROLL_CALL, WHICH_PAGE } from './words.ts';

/** A page that takes this long over the roll call is stopped, or as good as. */
const PATIENCE_MS = 1000;

/** The traces of the tab that this DevTools inspects. It has none for a remote device, a worker or an extension. */
export function chromeConnection(tabId: number | null | undefined): Connection {
  return {
    open(onLink, onObstacle) {
      if (typeof tabId !== 'number' || tabId < 0) {
        onObstacle('no tab');
        return () => {};
      }
      /** By document: whether a message has come from it. */
      const linked = new Map<string, boolean>();

      const connect = async ({
        tab,
        documentId,
        documentLifecycle,
        frameId,
        url,
        origin,
      }: chrome.runtime.MessageSender): Promise<void> => {
        // A prerendered page shares the tab's id.
        if (tab?.id !== tabId || !documentId || documentLifecycle !== 'active' || linked.has(documentId)) return;
        linked.set(documentId, false);
        const page: unknown = await chrome.tabs.sendMessage(tabId, WHICH_PAGE, { frameId: 0 }).catch(() => undefined);
        const port = chrome.tabs.connect(tabId, { documentId });
        let isOpen = true;
        const link: Link = {
          page,
          frame: frameId,
          label: frameId === 0 ? 'top frame' : frameLabel(url),
          origin: origin ?? '',
          send(message) {
            if (isOpen) port.postMessage(message);
          },
          listen(onMessage, onClose) {
            port.onMessage.addListener((message) => {
              linked.set(documentId, true);
              onMessage(message);
            });
            port.onDisconnect.addListener(() => {
              void chrome.runtime.lastError;
              isOpen = false;
              linked.delete(documentId);
              onClose();
            });
          },
        };
        onLink(link);
      };

      const onMessage = (message: unknown, sender: chrome.runtime.MessageSender): undefined => {
        if (message === ANNOUNCE) connect(sender);
      };
      chrome.runtime.onMessage.addListener(onMessage);
      const stopCalling = callTheRoll(tabId, () => [...linked.values()].includes(true), onObstacle);
      return () => {
        chrome.runtime.onMessage.removeListener(onMessage);
        stopCalling();
      };
    },
  };
}

/** Asks the tab's frames to announce their traces, for as long as none has spoken. Returns the function that stops. */
function callTheRoll(
  tabId: number,
  hasHeard: () => boolean,
  onObstacle: (obstacle: Obstacle | undefined) => void,
): () => void {
  let isWaiting = false;
  const call = async (): Promise<void> => {
    if (hasHeard()) return onObstacle(undefined);
    if (isWaiting) return onObstacle('stopped');
    isWaiting = true;
    // It rejects on a page with no content script, which has nothing to show anyway.
    await chrome.tabs.sendMessage(tabId, ROLL_CALL).catch(() => {});
    isWaiting = false;
    onObstacle(undefined);
  };
  call();
  const timer = setInterval(call, PATIENCE_MS);
  return () => clearInterval(timer);
}

function frameLabel(url = ''): string {
  if (!url.startsWith('http')) return 'iframe';
  const { host, pathname } = new URL(url);
  return `iframe ${host}${pathname === '/' ? '' : pathname}`;
}
