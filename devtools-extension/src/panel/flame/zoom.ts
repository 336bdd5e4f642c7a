import type { Frame } from '../../model/answers/flame.ts';
import { endMs } from '../../model/answers/flame-layout.ts';
import type { Range } from '../../model/views/range.ts';

/** What is in view, as shares of one frame's width. So it stays on that frame while a live graph grows and reorders. */
export interface Zoom {
  readonly trail: readonly string[];
  readonly from: number;
  readonly to: number;
}

export const WHOLE: Zoom = { trail: [], from: 0, to: 1 };

/** The narrowest view, as a share of the whole. Beyond it, floats no longer tell the edges apart. */
const MIN_SHARE = 1e-9;

export function zoomTo(frame: Frame): Zoom {
  return { ...WHOLE, trail: frame.trail };
}

export function viewOf(root: Frame, { trail, from, to }: Zoom): Range {
  const { startMs, ms } = root.follow(trail);
  return within(root, startMs + from * ms, (to - from) * ms);
}

/** The view made `factor` times as wide about the point at `share` of it, and moved by `shift` of its width. */
export function moved(root: Frame, zoom: Zoom, { factor = 1, share = 0.5, shift = 0 }): Zoom {
  const { fromMs, toMs } = viewOf(root, zoom);
  const widthMs = toMs - fromMs;
  const newWidthMs = Math.max(root.ms * MIN_SHARE, widthMs * factor);
  const view = within(root, fromMs + (widthMs - newWidthMs) * share + widthMs * shift, newWidthMs);
  let frame = root.follow(zoom.trail);
  while (frame.parent && (view.fromMs < frame.startMs || view.toMs > endMs(frame))) frame = frame.parent;
  if (newWidthMs >= root.ms) return WHOLE;
  const shareOf = (ms: number): number => (ms - frame.startMs) / frame.ms;
  return { trail: frame.trail, from: shareOf(view.fromMs), to: shareOf(view.toMs) };
}

function within(root: Frame, fromMs: number, widthMs: number): Range {
  const fittedMs = Math.min(root.ms, widthMs);
  const startMs = Math.max(0, Math.min(root.ms - fittedMs, fromMs));
  return { fromMs: startMs, toMs: startMs + fittedMs };
}
