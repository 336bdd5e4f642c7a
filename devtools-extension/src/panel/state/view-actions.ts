import { CALLS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { tracesOfPage } from '../../model/page-traces.ts';
import { childId, keysOf } from '../../model/paths.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { type Fold, withFold } from '../../model/views/expansion.ts';
import { formatTime } from '../../model/views/format.ts';
import { baselineOf } from './baseline.ts';
import { choiceOf } from './choice.ts';
import { allTraces, type PanelState, type PanelStore } from './panel-state.ts';
import { type Settings, savePreserve, saveSettings } from './settings.ts';
import { settle } from './settle.ts';
import type { Tab } from './tabs.ts';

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

/** Takes the page, at the moment on show, as the baseline. */
export function setBaseline(store: PanelStore): void {
  settle(store, 'jump', {});
  const { sight, page } = store.getState();
  if (!sight) return;
  const name = page.length > 1 ? 'the page' : sight.model.name;
  store.setState({ baseline: baselineOf(page, `${name} at ${formatTime(sight.nowMs)}`) });
}

export function showTab(store: PanelStore, pickedTab: Tab): void {
  // A jump, since the page's views must not open on figures that are a tick old.
  settle(store, 'jump', { pickedTab });
}

/** Selects a function or span, and shows its details beside the view. */
export function selectFunction(store: PanelStore, id: string | undefined): void {
  store.setState({ selectedFunction: id });
}

/** Goes to a function from another view. */
export function showFunction(store: PanelStore, id: string): void {
  showTab(store, 'Functions');
  selectFunction(store, id);
}

/** Selects a field of one of the page's traces. */
export function revealIn(store: PanelStore, traceName: string, id: string): void {
  const state = store.getState();
  const isIt = ({ model }: TraceEntry): boolean => model.name === traceName && !!model.history.root.find(id);
  const trace = state.trace && tracesOfPage(allTraces(state), state.trace).find(isIt);
  if (trace && trace !== state.trace) showTrace(store, trace);
  reveal(store, id);
}

/** Asks the page and its workers to time every call of a throttled function. */
export function timeFunction(store: PanelStore, id: string): void {
  for (const trace of liveCallsTraces(store.getState())) trace.time?.(id);
}

export function liveCallsTraces(state: PanelState): TraceEntry[] {
  const traces = state.trace ? tracesOfPage(allTraces(state), state.trace) : [];
  return traces.filter(({ model, state: traceState }) => model.name === CALLS_TRACE && traceState === 'live');
}
