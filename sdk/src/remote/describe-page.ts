import { type Cancel, clock, listen, outsideZone } from '../platform/index.js';
import type { PageInfo } from './wire.js';

interface Scope {
  document?: Document;
  location?: Location;
  process?: { argv?: string[]; pid?: number };
}

/** What this document, worker or process is, for the list of pages. */
export function describePage(id: string): PageInfo {
  const { document, location, process } = globalThis as Scope;
  const ageMs = clock.now();
  if (!location) {
    const script = process?.argv?.[1]?.replace(/.*[\\/]/, '') ?? 'node';
    return { id, kind: 'process', title: `${script} (pid ${process?.pid})`, url: '', ageMs };
  }
  const url = location.href.replace(/[?#].*/, '');
  if (document) return { id, kind: 'page', title: document.title, url, ageMs };
  const title = 'ServiceWorkerGlobalScope' in globalThis ? 'Service worker' : 'Worker';
  return { id, kind: 'worker', title, url, ageMs };
}

/** Calls `onChange` when a document's title or path may have changed, until the function it returns is called. */
export function watchDescription(onChange: () => void): Cancel {
  const { document } = globalThis as Scope;
  if (!document?.head || !('MutationObserver' in globalThis)) return () => {};
  let { title } = document;
  const observer = outsideZone(
    () =>
      new MutationObserver(() => {
        if (document.title !== title) onChange();
        title = document.title;
      }),
  );
  observer.observe(document.head, { subtree: true, childList: true, characterData: true });
  // A new path has no event, but the user must leave the page to look at the list.
  const stopListening = listen(document, 'visibilitychange', onChange);
  return () => {
    observer.disconnect();
    stopListening();
  };
}
