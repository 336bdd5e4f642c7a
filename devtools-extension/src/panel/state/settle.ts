import type { PageSight } from '../../model/answers/page-sight.ts';
import { latestSight, tracesOfPage } from '../../model/page-traces.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Sight } from '../../model/views/series.ts';
import { copiesBeforeUpdate, reloadBaseline } from './baseline.ts';
import { choiceOf, choose, heirOf, isListed } from './choice.ts';
import { allTraces, type PanelState, type PanelStore } from './panel-state.ts';
import { DEFAULT_SETTINGS, loadSettings } from './settings.ts';
import { tabsFor } from './tabs.ts';

/** Why the state is settled: a batch came, time passed, or the user chose another trace, moment or tab. */
type Cause = 'news' | 'tick' | 'jump';

/** Applies `change`, and works out from it which trace is on show, at which moment and in which tabs. */
export function settle(store: PanelStore, cause: Cause, change: Partial<PanelState>): void {
  const before = store.getState();
  let state = { ...before, ...change };
  const heir = heirOf(state, before.liveTraces);
  if (heir) state = { ...state, choice: choiceOf(heir) };
  state = { ...state, ...choose(state) };
  const { trace } = state;
  const isSwitch = trace !== before.trace;
  if (isSwitch) state = { ...state, ...switchFrom(before.trace, state) };
  if (state.liveTraces !== before.liveTraces) state = { ...state, lastLoad: lastLoadOf(before, state) };

  const sight = trace && sightOf(trace, state);
  const isFirstNews = sight?.moment !== state.slowSight?.moment && state.slowSight?.moment === -1;
  const isJump = isSwitch || isFirstNews || cause === 'jump';
  state = { ...state, sight, jumps: state.jumps + +isJump };
  if (isJump || cause === 'tick') {
    state = { ...state, slowSight: sight, page: state.isGesturing && !isJump ? state.page : pageOf(state) };
    // While a reloaded page fills up again, the user's tab stays. Another page that they pick may have none for it.
    const isOtherPage = cause === 'jump' && trace?.page !== before.trace?.page;
    state = { ...state, ...tabsOf(state, isOtherPage) };
  }
  store.setState(state);
}

function switchFrom(before: TraceEntry | undefined, state: PanelState): Partial<PanelState> {
  const { trace } = state;
  const isSuccessor = trace?.model.name === before?.model.name;
  const sharesClock = trace?.clock === before?.clock;
  return {
    settings: trace ? loadSettings(trace, state.preset) : DEFAULT_SETTINGS,
    hold: undefined,
    selectedSpan: undefined,
    selectedId: isSuccessor ? state.selectedId : undefined,
    viewport: sharesClock ? state.viewport : {},
    range: sharesClock ? state.range : undefined,
  };
}

function lastLoadOf({ liveTraces: before, lastLoad }: PanelState, { liveTraces }: PanelState): PanelState['lastLoad'] {
  const newest = before.at(-1);
  const isReload = newest?.earlier && liveTraces.at(-1)?.page !== newest.page;
  if (!isReload) return lastLoad;
  // With Preserve log, the list also has those that a hot update replaced. Each name and place counts once.
  const traces = new Map(tracesOfPage(before, newest).map((trace) => [`${trace.model.name} ${trace.where}`, trace]));
  const current = [...traces.values()].filter(isListed);
  return reloadBaseline(current, copiesBeforeUpdate(before, newest)) ?? lastLoad;
}

function sightOf(trace: TraceEntry, { hold, sight }: PanelState): Sight {
  const { model } = trace;
  const { history } = model;
  const moment = hold ? Math.max(hold.moment, Math.min(history.first, history.last)) : history.last;
  const nowMs = hold ? Math.max(hold.nowMs, history.timeOf(moment)) : trace.nowMs();
  return sight?.model === model && sight.moment === moment && sight.nowMs === nowMs ? sight : { model, moment, nowMs };
}

/** The same array as before, unless a trace has come, gone or changed. */
function pageOf(state: PanelState): readonly PageSight[] {
  const { trace, sight, hold, page: before } = state;
  if (!trace || !sight) return before.length ? [] : before;
  const entries = allTraces(state);
  const members = tracesOfPage(entries, trace);
  const page = entries
    .filter((entry) => members.includes(entry))
    .map((entry): PageSight => {
      const latest = latestSight(entry);
      if (entry === trace) return { ...latest, ...sight };
      if (!hold) return latest;
      // Each frame has a clock of its own.
      const nowMs = sight.nowMs + sight.model.originMs - entry.model.originMs;
      return { ...latest, moment: entry.model.history.momentAt(nowMs), nowMs };
    });
  const isSame = (now: PageSight, index: number): boolean =>
    now.model === before[index]?.model && now.moment === before[index].moment;
  return page.length === before.length && page.every(isSame) ? before : page;
}

function tabsOf(state: PanelState, isOtherPage: boolean): Pick<PanelState, 'tabs' | 'tab' | 'pickedTab'> {
  const { page, settings, tabs: before } = state;
  const hasTracks = settings.pins.length > 0;
  const tabs = tabsFor(page, [isOtherPage ? undefined : state.pickedTab, hasTracks ? 'Timeline' : undefined]);
  const pickedTab = tabs.find((tab) => tab === state.pickedTab);
  return { tabs: tabs.join() === before.join() ? before : tabs, tab: pickedTab ?? tabs[0] ?? 'Tree', pickedTab };
}
