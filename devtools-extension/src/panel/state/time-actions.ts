import { isAutoTrace } from '../../model/answers/page-sight.ts';
import { tracesOfPage } from '../../model/page-traces.ts';
import { nearestChange } from '../../model/views/changes.ts';
import { locate } from '../../model/views/locate.ts';
import { allTraces, type PanelStore } from './panel-state.ts';
import { settle } from './settle.ts';
import { isPageTab } from './tabs.ts';

export function seek(store: PanelStore, to: number): void {
  const history = store.getState().sight?.model.history;
  if (!history || history.last < 0) return;
  const moment = Math.max(history.first, Math.min(history.last, to));
  settle(store, 'jump', { hold: { moment, nowMs: history.timeOf(moment), isSeek: true } });
}

export function stepBatch(store: PanelStore, step: -1 | 1): void {
  seek(store, (store.getState().sight?.moment ?? 0) + step);
}

/** Goes to the previous or next change of the selected field, if it has one. */
export function stepChange(store: PanelStore, step: -1 | 1): void {
  const { sight, selectedId, hold } = store.getState();
  if (!sight || selectedId === undefined) return;
  const { history } = sight.model;
  const field = locate(history.root, selectedId, sight.moment)?.field;
  // From the present, the previous change is the latest one, even if the newest batch made it.
  const from = sight.moment + +(step < 0 && !hold?.isSeek);
  const moment = field && nearestChange(field, history, from, step);
  if (moment !== undefined) seek(store, moment);
}

export function goLive(store: PanelStore): void {
  settle(store, 'jump', { hold: undefined });
}

export function togglePause(store: PanelStore): void {
  const { hold, sight } = store.getState();
  settle(store, 'jump', {
    hold: hold || !sight ? undefined : { moment: sight.moment, nowMs: sight.nowMs, isSeek: false },
  });
}

/** Resets what is on show: the whole page, or one trace. The plugin's traces go together. */
export function resetTrace(store: PanelStore): void {
  const state = store.getState();
  const { trace, tab } = state;
  if (!trace) return;
  for (const other of tracesOfPage(allTraces(state), trace)) {
    const areBothAuto = isAutoTrace(trace.model.name) && isAutoTrace(other.model.name);
    if (other === trace || areBothAuto || isPageTab(tab)) other.reset?.();
  }
  settle(store, 'jump', { hold: undefined, viewport: {}, range: undefined, selectedSpan: undefined });
}
