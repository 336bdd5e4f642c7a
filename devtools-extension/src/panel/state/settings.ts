import * as v from 'valibot';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { TREE_COLUMNS, type TreeColumn } from '../../model/views/columns.ts';
import type { Expansion } from '../../model/views/expansion.ts';
import type { Sort } from '../../model/views/sort.ts';

/** What is remembered for each origin and trace name. */
export interface Settings {
  /** Field ids. */
  readonly pins: readonly string[];
  readonly expansion: Expansion;
  readonly sort: Sort<TreeColumn> | undefined;
  /** The side pane's share of the panel, in percent. */
  readonly sideSize: number;
}

/** How the trace of this name shows until the user arranges it. Fields are given as JSON Pointers. */
export interface Preset {
  readonly trace: string;
  readonly pins?: readonly string[];
  readonly closed?: readonly string[];
}

export const DEFAULT_SETTINGS: Settings = { pins: [], expansion: new Map(), sort: undefined, sideSize: 34 };

const PRESERVE_KEY = 'json-tracer:preserve-log';

const SavedSchema = v.object({
  version: v.literal(1),
  pins: v.array(v.string()),
  expansion: v.array(v.strictTuple([v.string(), v.picklist(['open', 'closed', 'open-all', 'closed-all'])])),
  sort: v.optional(v.object({ column: v.picklist(TREE_COLUMNS), descending: v.boolean() })),
  sideSize: v.pipe(v.number(), v.minValue(0), v.maxValue(100)),
});

export function loadSettings(trace: TraceEntry, preset?: Preset): Settings {
  const saved = v.safeParse(SavedSchema, load(keyOf(trace)));
  if (!saved.success) {
    if (preset?.trace !== trace.model.name) return DEFAULT_SETTINGS;
    return {
      ...DEFAULT_SETTINGS,
      pins: preset.pins ?? [],
      expansion: new Map(preset.closed?.map((id) => [id, 'closed'])),
    };
  }
  const { pins, expansion, sort, sideSize } = saved.output;
  return { pins, expansion: new Map(expansion), sort, sideSize };
}

export function saveSettings(trace: TraceEntry, settings: Settings): void {
  save(keyOf(trace), { version: 1, ...settings, expansion: [...settings.expansion] });
}

export function loadPreserve(): boolean {
  return load(PRESERVE_KEY) === true;
}

export function savePreserve(preserve: boolean): void {
  save(PRESERVE_KEY, preserve);
}

function keyOf({ origin, model }: TraceEntry): string {
  return `json-tracer:settings:${JSON.stringify([origin, model.name])}`;
}

// Storage may be blocked or full. The panel then works as well, and only forgets.

function load(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

function save(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {}
}
