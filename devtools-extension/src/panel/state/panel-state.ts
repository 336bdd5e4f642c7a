import type { StoreApi } from 'zustand';
import type { PageSight } from '../../model/answers/page-sight.ts';
import type { SpanStore } from '../../model/spans/span-store.ts';
import type { Obstacle } from '../../model/stream/connection.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Expansion } from '../../model/views/expansion.ts';
import type { Range } from '../../model/views/range.ts';
import type { Sight } from '../../model/views/series.ts';
import type { Sort } from '../../model/views/sort.ts';
import type { Baseline } from './baseline.ts';
import { DEFAULT_SETTINGS, loadPreserve, type Preset, type Settings } from './settings.ts';
import type { Tab } from './tabs.ts';

export type FunctionsMode = 'Ranked' | 'Call tree' | 'Flame graph';

/** The trace that the user wants to see, which after a reload is its successor. */
export interface Choice {
  readonly name: string;
  readonly where: string;
  /** Undefined once it has been replaced. */
  readonly entry: TraceEntry | undefined;
  /** Whether it was already over when it was picked. */
  readonly isPast: boolean;
  /** Whether the panel picked it while it was empty, so that a better one may take its place. */
  readonly isTentative?: boolean;
}

/** A moment that the views stay at while recording goes on. */
interface Hold {
  readonly moment: number;
  readonly nowMs: number;
  /** Whether the user went to this batch, and did not merely pause. */
  readonly isSeek: boolean;
}

/** The part of the timeline on show. With no `toMs` it follows the live edge; with no `widthMs` it picks its own. */
export interface Viewport {
  readonly toMs?: number | undefined;
  readonly widthMs?: number | undefined;
}

export interface SpanRef {
  readonly spans: SpanStore;
  readonly serial: number;
}

export interface PanelState {
  readonly liveTraces: readonly TraceEntry[];
  readonly files: readonly TraceEntry[];
  readonly sessionProblem: string | undefined;
  readonly obstacle: Obstacle | undefined;
  readonly preserve: boolean;
  readonly preset: Preset | undefined;
  readonly choice: Choice | undefined;
  readonly hold: Hold | undefined;
  readonly pickedTab: Tab | undefined;
  /** Whether the user is zooming or panning a view of the page, which then holds still. */
  readonly isGesturing: boolean;

  // `settle` derives these from the above.
  readonly trace: TraceEntry | undefined;
  /** New every few frames while the trace changes. */
  readonly sight: Sight | undefined;
  /** New a few times a second: for figures that would be a blur at every frame. */
  readonly slowSight: Sight | undefined;
  /** All the traces of the page, for the views that are about all of it. New when one has changed, as often as that. */
  readonly page: readonly PageSight[];
  /** Counts the times that the user changed the trace or the moment. No view may lag behind those. */
  readonly jumps: number;
  readonly settings: Settings;
  readonly tabs: readonly Tab[];
  readonly tab: Tab;
  /** What the page held before it was last reloaded. */
  readonly lastLoad: Baseline | undefined;

  readonly filter: string;
  readonly changingOnly: boolean;
  readonly filterExpansion: Expansion;
  /** A new object for each request to go to the next or previous match. */
  readonly matchStep: { readonly step: -1 | 1 } | undefined;
  readonly selectedId: string | undefined;
  readonly selectedSpan: SpanRef | undefined;
  readonly showsDetail: boolean;
  readonly viewport: Viewport;
  readonly range: Range | undefined;
  /** Undefined until the user picks one. */
  readonly functionsMode: FunctionsMode | undefined;
  readonly functionsSort: Sort | undefined;
  /** The id of the function or span whose details are on show. */
  readonly selectedFunction: string | undefined;
  readonly selectedComponent: string | undefined;
  readonly selectedInteraction: string | undefined;
  readonly isBottomUp: boolean;
  readonly isColouredByChange: boolean;
  /** The one that the user set. With none, what came before the last hot update or reload serves. */
  readonly baseline: Baseline | undefined;
  readonly compareSort: Sort | undefined;
  /** Why the last thing that the user asked for failed. */
  readonly alert: string | undefined;
  readonly showsShortcuts: boolean;
}

export type PanelStore = StoreApi<PanelState>;

export function allTraces({ liveTraces, files }: PanelState): TraceEntry[] {
  return [...liveTraces, ...files];
}

export function initialState(preset: Preset | undefined): PanelState {
  return {
    liveTraces: [],
    files: [],
    sessionProblem: undefined,
    obstacle: undefined,
    preserve: loadPreserve(),
    preset,
    choice: undefined,
    hold: undefined,
    pickedTab: undefined,
    isGesturing: false,
    trace: undefined,
    sight: undefined,
    slowSight: undefined,
    page: [],
    jumps: 0,
    settings: DEFAULT_SETTINGS,
    tabs: ['Tree'],
    tab: 'Tree',
    lastLoad: undefined,
    filter: '',
    changingOnly: false,
    filterExpansion: new Map(),
    matchStep: undefined,
    selectedId: undefined,
    selectedSpan: undefined,
    showsDetail: false,
    viewport: {},
    range: undefined,
    functionsMode: undefined,
    functionsSort: undefined,
    selectedFunction: undefined,
    selectedComponent: undefined,
    selectedInteraction: undefined,
    isBottomUp: false,
    isColouredByChange: false,
    baseline: undefined,
    compareSort: undefined,
    alert: undefined,
    showsShortcuts: false,
  };
}
