// Each function gives the viewport that a gesture leads to.
import type { Range } from '../../model/views/range.ts';
import type { Viewport } from '../state/panel-state.ts';
import { MIN_WIDTH_MS, padded, type Scene, timeAt } from './scene.ts';

/** Multiplies the width by `factor` around `x`. With no `x`, a view that follows the live edge goes on doing so. */
export function zoomed(scene: Scene, factor: number, x: number | undefined): Viewport {
  const widestMs = Math.max(1000, 2 * (scene.extent.toMs - scene.extent.fromMs));
  const widthMs = Math.max(MIN_WIDTH_MS, Math.min(widestMs, (scene.toMs - scene.fromMs) * factor));
  if (x === undefined) return { widthMs };
  return within(scene, timeAt(scene, scene.width, x) + (1 - x / scene.width) * widthMs, widthMs);
}

export function panned(scene: Scene, byX: number): Viewport {
  return within(scene, timeAt(scene, scene.width, scene.width + byX), scene.toMs - scene.fromMs);
}

export function centred(scene: Scene, timeMs: number): Viewport {
  const widthMs = scene.toMs - scene.fromMs;
  return within(scene, timeMs + widthMs / 2, widthMs);
}

export function fitted(range: Range): Viewport {
  const { fromMs, toMs } = padded(range);
  return { toMs, widthMs: toMs - fromMs };
}

/** Some of the trace always stays in view. */
function within({ extent }: Scene, toMs: number, widthMs: number): Viewport {
  return { toMs: Math.max(extent.fromMs + widthMs * 0.1, Math.min(extent.toMs + widthMs * 0.9, toMs)), widthMs };
}
