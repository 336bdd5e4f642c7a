import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Sight } from '../../model/views/series.ts';
import type { Choice, PanelState, PanelStore } from './panel-state.ts';
import { DEFAULT_SETTINGS, loadSettings } from './settings.ts';

/** Why the state is settled: a batch came, time passed, or the user chose another trace or moment. */
type Cause = 'news' | 'tick' | 'jump';

/** Applies `change`, and works out from it which trace is on show and at which moment. */
export function settle(store: PanelStore, cause: Cause, change: Partial<PanelState>): void {
  let state = { ...store.getState(), ...change };
  const heir = heirOf(state, store.getState().liveTraces);
  if (heir) state = { ...state, choice: choiceOf(heir) };
  const trace = chosenTrace(state);
  const isSwitch = trace !== state.trace;
  if (isSwitch) state = { ...state, ...switchTo(trace, state) };

  const sight = trace && sightOf(trace, state);
  const isJump = isSwitch || cause === 'jump';
  const isFirstNews = sight?.moment !== state.slowSight?.moment && state.slowSight?.moment === -1;
  const slowSight = isJump || isFirstNews || cause === 'tick' ? sight : state.slowSight;
  store.setState({ ...state, sight, slowSight, jumps: state.jumps + +(isJump || isFirstNews) });
}

export function choiceOf(entry: TraceEntry): Choice {
  return { name: entry.model.name, where: entry.where, entry, isPast: entry.earlier || entry.state === 'ended' };
}

/** When the trace on show has ended, as when its iframe is replaced, the next one to connect takes over. */
function heirOf({ trace, choice, liveTraces }: PanelState, before: readonly TraceEntry[]): TraceEntry | undefined {
  if (trace?.state !== 'ended' || trace.earlier || choice?.isPast || !liveTraces.includes(trace)) return undefined;
  return liveTraces === before ? undefined : liveTraces.find((other) => !before.includes(other));
}

function chosenTrace({ liveTraces, files, choice }: PanelState): TraceEntry | undefined {
  const { entry, name, where, isPast } = choice ?? {};
  if (entry && (files.includes(entry) || liveTraces.includes(entry)) && (isPast || !entry.earlier)) return entry;
  const current = liveTraces.filter(({ earlier }) => !earlier);
  const namesakes = current.filter(({ model }) => model.name === name);
  return namesakes.find((trace) => trace.where === where) ?? namesakes[0] ?? current[0] ?? files.at(-1);
}

function switchTo(trace: TraceEntry | undefined, { trace: before, choice, ...state }: PanelState): Partial<PanelState> {
  const isSuccessor = trace?.model.name === before?.model.name;
  const sharesClock = trace?.clock === before?.clock;
  // The wanted trace may be slower to connect than its neighbours, so the choice outlasts a stand-in.
  const isStandIn = choice && (trace?.model.name !== choice.name || trace.where !== choice.where);
  return {
    trace,
    choice: isStandIn ? { ...choice, entry: undefined } : trace && choiceOf(trace),
    settings: trace ? loadSettings(trace, state.preset) : DEFAULT_SETTINGS,
    hold: undefined,
    selectedSpan: undefined,
    selectedId: isSuccessor ? state.selectedId : undefined,
    viewport: sharesClock ? state.viewport : {},
    range: sharesClock ? state.range : undefined,
  };
}

function sightOf(trace: TraceEntry, { hold, sight }: PanelState): Sight {
  const { model } = trace;
  const { history } = model;
  const moment = hold ? Math.max(hold.moment, Math.min(history.first, history.last)) : history.last;
  const nowMs = hold ? Math.max(hold.nowMs, history.timeOf(moment)) : trace.nowMs();
  return sight?.model === model && sight.moment === moment && sight.nowMs === nowMs ? sight : { model, moment, nowMs };
}
