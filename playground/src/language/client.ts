import { type Remote, wrap } from 'comlink';
import { create } from 'zustand';
import type { LanguageService } from './service.ts';

/** What the editor's footer says of the types: still loading, not to be had, or the open file's number of errors. */
export const useTypeStatus = create<{ status: 'loading' | 'failed' | number }>(() => ({ status: 'loading' }));

let service: Remote<LanguageService> | undefined;

/** The language service. The first call starts its worker, which is most of the playground's weight. */
export function language(): Remote<LanguageService> {
  if (!service) {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => useTypeStatus.setState({ status: 'failed' });
    service = wrap(worker);
  }
  return service;
}
