// Where everything is on the timeline's canvas, in CSS pixels. Drawing, pointing and the keyboard all go by this.
import { Activity } from '../../model/spans/activity.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Range } from '../../model/views/range.ts';
import type { Sight } from '../../model/views/series.ts';
import type { Viewport } from '../state/panel-state.ts';
import { type Band, bandsOf, type Folds, heightOf } from './bands.ts';

export const MINIMAP_HEIGHT = 24;
export const AXIS_HEIGHT = 18;
/** Below this, the content scrolls. */
export const HEAD_HEIGHT = MINIMAP_HEIGHT + AXIS_HEIGHT;

/** Until the user zooms, the view shows the latest burst of spans, up to this much of it. */
const AUTO_WIDTH_MS = 5000;
export const MIN_WIDTH_MS = 0.05;

/** When nothing else happens, the view follows running spans for this long. Some never end. */
const RUN_ON_MS = 3000;

export interface Scene extends Range {
  readonly sight: Sight;
  readonly bands: readonly Band[];
  readonly contentHeight: number;
  /** Whether there are spans of another trace than the one on show, so that labels must say whose they are. */
  readonly namesTraces: boolean;
  /** All the time there is something to see in. */
  readonly extent: Range;
  /** Where running spans are drawn up to. */
  readonly edgeMs: number;
  readonly width: number;
  readonly height: number;
  readonly scrollY: number;
}

interface SceneOptions {
  /** The trace on show, and those that share its clock. */
  readonly traces: readonly TraceEntry[];
  readonly pins: readonly string[];
  readonly folds: Folds;
  readonly viewport: Viewport;
  readonly isHeld: boolean;
  readonly width: number;
  readonly height: number;
  readonly scrollY: number;
}

/** Undefined if there is nothing to draw. */
export function sceneOf(
  sight: Sight,
  { traces, pins, folds, viewport, isHeld, ...frame }: SceneOptions,
): Scene | undefined {
  const { history } = sight.model;
  const pinned = pins.flatMap((id) => history.root.find(id) ?? []);
  const timed = traces.filter(({ model }) => model.spans.next > 0);
  if (!pinned.length && !timed.length) return undefined;

  const all = { fromMs: Infinity, toMs: -Infinity };
  const activity = new Activity();
  let runningToMs = -Infinity;
  for (const field of pinned) {
    all.fromMs = history.timeOf(history.first);
    all.toMs = Math.max(all.toMs, history.timeOf(field.touched));
    activity.add(all.fromMs, all.toMs);
  }
  for (const trace of timed) {
    const { spans } = trace.model;
    if (spans.running) runningToMs = Math.max(runningToMs, trace.nowMs());
    all.fromMs = Math.min(all.fromMs, spans.minMs);
    all.toMs = Math.max(all.toMs, runningToMs, spans.maxMs);
    activity.add(spans.activity.fromMs, spans.activity.toMs);
  }
  const { fromMs, toMs } = activity.toMs >= activity.fromMs ? activity : all;
  const latest = { fromMs, toMs: Math.max(toMs, Math.min(runningToMs, toMs + RUN_ON_MS)) };

  const widestMs = viewport.widthMs ?? AUTO_WIDTH_MS;
  const view = viewOf(viewport, isHeld && sight.nowMs < latest.toMs ? around(sight.nowMs, all, widestMs) : latest);
  const bands = bandsOf(pinned, timed, view, folds);
  const namesTraces = timed.some(({ model }) => model !== sight.model);
  return {
    ...frame,
    ...view,
    sight,
    bands,
    contentHeight: heightOf(bands),
    namesTraces,
    extent: padded(all),
    edgeMs: all.toMs,
  };
}

/** A held moment stays in view, with a little of what came after it. */
function around(heldMs: number, all: Range, widthMs: number): Range {
  const toMs = Math.max(heldMs + widthMs * 0.1, all.fromMs + widthMs);
  return { fromMs: all.fromMs, toMs: Math.min(all.toMs, toMs) };
}

/** The user's viewport. What they have left open is chosen to show the end of `wanted`. */
function viewOf(viewport: Viewport, wanted: Range): Range {
  const whole = padded(wanted);
  const widthMs = viewport.widthMs ?? Math.min(AUTO_WIDTH_MS, whole.toMs - whole.fromMs);
  const followedToMs =
    viewport.widthMs === undefined && widthMs < AUTO_WIDTH_MS ? whole.toMs : wanted.toMs + widthMs * PADDING;
  const toMs = viewport.toMs ?? followedToMs;
  return { fromMs: toMs - widthMs, toMs };
}

const PADDING = 0.02;

/** `range` with a margin on both sides. */
export function padded({ fromMs, toMs }: Range): Range {
  const marginMs = Math.max((toMs - fromMs) * PADDING * 1.1, MIN_WIDTH_MS * 10);
  return { fromMs: fromMs - marginMs, toMs: toMs + marginMs };
}

export function xOf({ fromMs, toMs }: Range, width: number, timeMs: number): number {
  return ((timeMs - fromMs) / (toMs - fromMs)) * width;
}

export function timeAt({ fromMs, toMs }: Range, width: number, x: number): number {
  return fromMs + (x / width) * (toMs - fromMs);
}

/** The top of a band on the canvas. */
export function topOf(scene: Scene, band: Band): number {
  return HEAD_HEIGHT + band.y - scene.scrollY;
}

export function bandAt(scene: Scene, y: number): Band | undefined {
  if (y < HEAD_HEIGHT) return undefined;
  return scene.bands.find((band) => y >= topOf(scene, band) && y < topOf(scene, band) + band.height);
}
