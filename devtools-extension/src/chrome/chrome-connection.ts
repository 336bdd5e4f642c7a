// Frames announce themselves and the panel connects to each. The other way round, every open DevTools would get the
// port, and another tab's could close it.
import type { Connection, Link } from '../model/stream/connection.ts';
import { ANNOUNCE, ROLL_CALL, WHICH_PAGE } from './words.ts';

/** The traces of the tab that this DevTools inspects. */
export function chromeConnection(tabId: number): Connection {
  return {
    open(onLink) {
      const linked = new Set<string>();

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
        linked.add(documentId);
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
            port.onMessage.addListener(onMessage);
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
      // It rejects on a page with no content script, which has nothing to show anyway.
      chrome.tabs.sendMessage(tabId, ROLL_CALL).catch(() => {});
      return () => chrome.runtime.onMessage.removeListener(onMessage);
    },
  };
}

function frameLabel(url = ''): string {
  if (!url.startsWith('http')) return 'iframe';
  const { host, pathname } = new URL(url);
  return `iframe ${host}${pathname === '/' ? '' : pathname}`;
}
