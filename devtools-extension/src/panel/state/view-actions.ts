import { childId, keysOf } from '../../model/paths.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { freeze } from '../../model/views/compare.ts';
import { type Fold, withFold } from '../../model/views/expansion.ts';
import { formatTime } from '../../model/views/format.ts';
import type { PanelState, PanelStore } from './panel-state.ts';
import { type Settings, savePreserve, saveSettings } from './settings.ts';
import { choiceOf, settle } from './settle.ts';

export function showTrace(store: PanelStore, trace: TraceEntry): void {
  settle(store, 'jump', { choice: choiceOf(trace) });
}

export function changeSettings(store: PanelStore, change: Partial<Settings>): void {
  const { trace, settings: before } = store.getState();
  const settings = { ...before, ...change };
  store.setState({ settings });
  if (trace) saveSettings(trace, settings);
}

export function setPreserve(store: PanelStore, preserve: boolean): void {
  store.setState({ preserve });
  savePreserve(preserve);
}

export function setFilter(store: PanelStore, change: Partial<Pick<PanelState, 'filter' | 'changingOnly'>>): void {
  store.setState({ ...change, filterExpansion: new Map() });
}

export function fold(store: PanelStore, id: string, how: Fold): void {
  const { filter, changingOnly, filterExpansion, settings } = store.getState();
  if (filter.trim() || changingOnly) store.setState({ filterExpansion: withFold(filterExpansion, id, how) });
  else changeSettings(store, { expansion: withFold(settings.expansion, id, how) });
}

export function togglePin(store: PanelStore, id: string): void {
  const { pins } = store.getState().settings;
  changeSettings(store, { pins: pins.includes(id) ? pins.filter((pin) => pin !== id) : [...pins, id] });
}

export function select(store: PanelStore, selectedId: string): void {
  store.setState({ selectedId, selectedSpan: undefined, showsDetail: true });
}

/** Selects a field from outside the tree, and opens the rows above it. */
export function reveal(store: PanelStore, id: string): void {
  const expansion = new Map(store.getState().settings.expansion);
  let above = '';
  for (const key of keysOf(id).slice(0, -1)) {
    above = childId(above, key);
    if (expansion.get(above) !== 'open-all') expansion.set(above, 'open');
  }
  changeSettings(store, { expansion });
  select(store, id);
}

export function selectSpan(store: PanelStore, trace: TraceEntry, serial: number): void {
  const { spans } = trace.model;
  if (trace !== store.getState().trace) showTrace(store, trace);
  reveal(store, spans.field(serial).id);
  store.setState({ selectedSpan: { spans, serial } });
}

/** Takes the moment on show as the baseline. */
export function setBaseline(store: PanelStore): void {
  const { sight } = store.getState();
  if (!sight) return;
  const { model, moment, nowMs } = sight;
  store.setState({
    baseline: { tree: freeze(model.history.root, moment), label: `${model.name} at ${formatTime(nowMs)}` },
  });
}
