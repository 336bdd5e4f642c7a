import type { StoreApi } from 'zustand';
import type { SpanStore } from '../../model/spans/span-store.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Frozen } from '../../model/views/compare.ts';
import type { Expansion } from '../../model/views/expansion.ts';
import type { Range } from '../../model/views/profile.ts';
import type { Sight } from '../../model/views/series.ts';
import type { Sort } from '../../model/views/sort.ts';
import { DEFAULT_SETTINGS, loadPreserve, type Preset, type Settings } from './settings.ts';

export const TABS = ['Tree', 'Timeline', 'Profile', 'Compare'] as const;
export type Tab = (typeof TABS)[number];

/** The trace that the user wants to see, which after a reload is its successor. */
export interface Choice {
  readonly name: string;
  readonly where: string;
  /** Undefined once it has been replaced. */
  readonly entry: TraceEntry | undefined;
  /** Whether it was already over when it was picked. */
  readonly isPast: boolean;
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
  readonly preserve: boolean;
  readonly preset: Preset | undefined;
  readonly choice: Choice | undefined;
  readonly hold: Hold | undefined;

  // `settle` derives these from the above.
  readonly trace: TraceEntry | undefined;
  /** New once a frame while the trace changes. */
  readonly sight: Sight | undefined;
  /** New a few times a second: for figures that would be a blur at every frame. */
  readonly slowSight: Sight | undefined;
  /** Counts the times that the user changed the trace or the moment. No view may lag behind those. */
  readonly jumps: number;
  readonly settings: Settings;

  readonly tab: Tab;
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
  readonly profileByKey: boolean;
  readonly profileSort: Sort | undefined;
  readonly baseline: { readonly tree: Frozen; readonly label: string } | undefined;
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
    preserve: loadPreserve(),
    preset,
    choice: undefined,
    hold: undefined,
    trace: undefined,
    sight: undefined,
    slowSight: undefined,
    jumps: 0,
    settings: DEFAULT_SETTINGS,
    tab: 'Tree',
    filter: '',
    changingOnly: false,
    filterExpansion: new Map(),
    matchStep: undefined,
    selectedId: undefined,
    selectedSpan: undefined,
    showsDetail: false,
    viewport: {},
    range: undefined,
    profileByKey: false,
    profileSort: undefined,
    baseline: undefined,
    compareSort: undefined,
    alert: undefined,
    showsShortcuts: false,
  };
}
