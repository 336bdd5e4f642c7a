import { clock } from '../platform/index.js';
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
