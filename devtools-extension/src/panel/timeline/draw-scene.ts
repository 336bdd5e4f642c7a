import { formatTime, roundStep, ticksOf } from '../../model/views/format.ts';
import type { Range } from '../../model/views/range.ts';
import { ROW_HEIGHT } from './bands.ts';
import { drawBands, type Pen } from './draw-bands.ts';
import type { Placed } from './find-span.ts';
import { AXIS_HEIGHT, HEAD_HEIGHT, MINIMAP_HEIGHT, topOf, xOf } from './scene.ts';
import { visitRow } from './visit-row.ts';

export interface Marks {
  readonly selected: Placed | undefined;
  readonly range: Range | undefined;
  /** The moment that the other views are held at. */
  readonly cursorMs: number | undefined;
}

const TICK_SPACING = 90;
const MINIMAP_ROWS = 7;

export function drawScene(pen: Pen, { selected, range, cursorMs }: Marks): void {
  const { context, palette, scene } = pen;
  const { width, height } = scene;
  const x = (timeMs: number): number => Math.max(-2, Math.min(width + 2, Math.floor(xOf(scene, width, timeMs))));
  const fill = (colour: string, left: number, top: number, across: number, down: number): void => {
    context.fillStyle = colour;
    context.fillRect(left, top, across, down);
  };
  const stepMs = roundStep(((scene.toMs - scene.fromMs) * TICK_SPACING) / width);
  const ticks = ticksOf(scene.fromMs, scene.toMs, stepMs);

  context.font = palette.font.replace('12px', '11px');
  context.textBaseline = 'middle';
  context.lineWidth = 1;
  fill(palette.surface, 0, 0, width, height);
  for (const tick of ticks) fill(palette['faint-line'], x(tick), 0, 1, height);
  drawBands(pen);

  if (selected?.band.height) {
    const { spans } = selected.band.trace.model;
    const left = x(spans.startMs(selected.serial));
    const right = Math.max(left + 2, x(Math.min(scene.edgeMs, spans.endMs(selected.serial))));
    context.strokeStyle = palette.accent;
    context.lineWidth = 2;
    context.strokeRect(left, topOf(scene, selected.band), right - left, ROW_HEIGHT - 1);
  }

  fill(palette.surface, 0, 0, width, HEAD_HEIGHT);
  fill(palette.line, 0, HEAD_HEIGHT - 1, width, 1);
  for (const tick of ticks) {
    fill(palette.line, x(tick), MINIMAP_HEIGHT, 1, AXIS_HEIGHT);
    context.fillStyle = palette.dim;
    context.fillText(formatTime(tick, stepMs), x(tick) + 4, MINIMAP_HEIGHT + AXIS_HEIGHT / 2);
  }
  if (range) {
    fill(palette.meter, x(range.fromMs), MINIMAP_HEIGHT, x(range.toMs) - x(range.fromMs), height);
    for (const edge of [range.fromMs, range.toMs]) fill(palette.accent, x(edge), MINIMAP_HEIGHT, 1, height);
  }
  if (cursorMs !== undefined) fill(palette.special, x(Math.min(cursorMs, scene.edgeMs)), MINIMAP_HEIGHT, 2, height);
  drawMinimap(pen);
}

/** The whole trace, with its first rows in outline and a frame around what is in view. */
function drawMinimap({ context, palette, scene }: Pen): void {
  const { width, extent, edgeMs } = scene;
  context.fillStyle = palette.bar;
  context.fillRect(0, 0, width, MINIMAP_HEIGHT);
  const rows = scene.bands.filter((band) => band.kind === 'row').slice(0, MINIMAP_ROWS);
  rows.forEach(({ trace: { model }, row }, index) => {
    // At half the width, which halves the work.
    const strip = { ...extent, edgeMs, width: width / 2 };
    const mark = (_: number, left: number, right: number): void =>
      context.rect(left * 2, 2 + index * 3, (right - left) * 2 - 1, 2);
    for (const [serials, colour] of [
      [row.serials, palette.dim],
      [row.failures, palette['span-failed']],
    ] as const) {
      context.beginPath();
      visitRow(model.spans, serials, strip, mark);
      context.fillStyle = colour;
      context.fill();
    }
  });

  const left = Math.max(0, Math.min(width - 3, Math.round(xOf(extent, width, scene.fromMs))));
  const across = Math.max(3, Math.min(width, Math.round(xOf(extent, width, scene.toMs))) - left);
  context.fillStyle = palette.meter;
  context.fillRect(left, 0, across, MINIMAP_HEIGHT);
  context.fillStyle = palette.line;
  context.fillRect(0, MINIMAP_HEIGHT - 1, width, 1);
  context.strokeStyle = palette.accent;
  context.lineWidth = 1;
  context.strokeRect(left + 0.5, 0.5, across - 1, MINIMAP_HEIGHT - 1);
}
