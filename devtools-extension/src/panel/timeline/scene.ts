// Where everything is on the timeline's canvas, in CSS pixels. Drawing, pointing and the keyboard all go by this.
import type { Field } from '../../model/history/field.ts';
import type { Row } from '../../model/spans/lanes.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Range } from '../../model/views/range.ts';
import type { Sight } from '../../model/views/series.ts';
import type { Viewport } from '../state/panel-state.ts';

export const MINIMAP_HEIGHT = 24;
export const AXIS_HEIGHT = 18;
/** Below this, the content scrolls. */
export const HEAD_HEIGHT = MINIMAP_HEIGHT + AXIS_HEIGHT;
export const TRACK_HEIGHT = 38;
export const ROW_HEIGHT = 18;
const GROUP_GAP = 6;

/** Until the user zooms, the view shows everything, up to this much. */
const AUTO_WIDTH_MS = 5000;
export const MIN_WIDTH_MS = 0.05;

/** Something that lies across the content, `y` from its top. */
type Band = { readonly y: number; readonly height: number } & (
  | { readonly kind: 'track'; readonly field: Field }
  | { readonly kind: 'title'; readonly trace: TraceEntry }
  | { readonly kind: 'row'; readonly trace: TraceEntry; readonly row: Row; readonly startsGroup: boolean }
);

export type RowBand = Extract<Band, { kind: 'row' }>;

export interface Scene extends Range {
  readonly sight: Sight;
  readonly bands: readonly Band[];
  readonly contentHeight: number;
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
  readonly viewport: Viewport;
  readonly isHeld: boolean;
  readonly width: number;
  readonly height: number;
  readonly scrollY: number;
}

export function sceneOf(sight: Sight, { traces, pins, viewport, isHeld, ...frame }: SceneOptions): Scene {
  const { history } = sight.model;
  const bands: Band[] = [];
  let y = 0;
  let fromMs = Infinity;
  let edgeMs = -Infinity;

  for (const field of pins.map((id) => history.root.find(id))) {
    if (!field) continue;
    bands.push({ kind: 'track', field, y, height: TRACK_HEIGHT });
    y += TRACK_HEIGHT;
    fromMs = history.timeOf(history.first);
    edgeMs = Math.max(edgeMs, history.timeOf(field.touched));
  }
  const timed = traces.filter(({ model }) => model.spans.next > 0);
  for (const trace of timed) {
    const { spans } = trace.model;
    fromMs = Math.min(fromMs, spans.minMs);
    edgeMs = Math.max(edgeMs, spans.running ? trace.nowMs() : -Infinity, spans.maxMs);
    if (timed.length > 1 || trace.model !== sight.model) {
      bands.push({ kind: 'title', trace, y, height: ROW_HEIGHT });
      y += ROW_HEIGHT;
    }
    for (const group of spans.lanes.groups) {
      y += GROUP_GAP / 2;
      for (const row of group.flat()) {
        bands.push({ kind: 'row', trace, row, startsGroup: row === group[0][0], y, height: ROW_HEIGHT });
        y += ROW_HEIGHT;
      }
      y += GROUP_GAP / 2;
    }
  }

  const extent = padded({ fromMs, toMs: edgeMs });
  const widthMs = viewport.widthMs ?? Math.min(AUTO_WIDTH_MS, extent.toMs - extent.fromMs);
  const liveToMs = edgeMs + widthMs * PADDING;
  // A held moment stays in view, with a little of what came after it.
  const heldToMs = Math.max(Math.min(sight.nowMs, edgeMs) + widthMs * 0.1, extent.fromMs + widthMs);
  const toMs = viewport.toMs ?? (isHeld ? heldToMs : liveToMs);
  return { ...frame, sight, bands, contentHeight: y, extent, edgeMs, fromMs: toMs - widthMs, toMs };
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
