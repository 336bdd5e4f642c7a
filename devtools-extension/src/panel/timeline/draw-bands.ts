import type { Field } from '../../model/history/field.ts';
import type { SpanStore } from '../../model/spans/span-store.ts';
import { NO_MATCH, type Query, rankOf } from '../../model/views/filter.ts';
import { formatDuration } from '../../model/views/format.ts';
import { keyText } from '../../model/views/preview.ts';
import { chartOf } from '../../model/views/series.ts';
import { spanNameOf } from '../../model/views/span-name.ts';
import { ROW_HEIGHT, type RowBand, type TitleBand, TRACK_HEIGHT } from './bands.ts';
import type { Palette } from './palette.ts';
import { HEAD_HEIGHT, type Scene, topOf, xOf } from './scene.ts';
import { visitRow } from './visit-row.ts';

export interface Pen {
  readonly context: CanvasRenderingContext2D;
  readonly palette: Palette;
  readonly scene: Scene;
  /** Spans whose path does not match are drawn faint. */
  readonly query: Query | undefined;
}

const LABEL_WIDTH = 28;

/** The part of the timeline that scrolls: tracks, titles and rows of spans. */
export function drawBands(pen: Pen): void {
  const { scene } = pen;
  for (const band of scene.bands) {
    const top = topOf(scene, band);
    if (top > scene.height) break;
    if (!band.height || top + band.height < HEAD_HEIGHT) continue;
    if (band.kind === 'row') drawRow(pen, band, top);
    else if (band.kind === 'track') drawTrack(pen, band.field, top);
    else drawTitle(pen, band, top);
  }
}

/** The strip behind a section's label. A folded section's spans are all drawn in it, in outline. */
function drawTitle(
  { context, palette, scene }: Pen,
  { trace, section, isFolded, height }: TitleBand,
  top: number,
): void {
  context.fillStyle = palette.bar;
  context.fillRect(0, top, scene.width, height - 1);
  if (!isFolded) return;
  const { spans } = trace.model;
  const rows = section.groups.flat(2);
  const mark = (_: number, left: number, right: number): void =>
    context.fillRect(left, top + 4, right - left, height - 8);
  context.fillStyle = palette.line;
  for (const { serials } of rows) visitRow(spans, serials, scene, mark);
  context.fillStyle = palette['span-failed'];
  for (const { failures } of rows) visitRow(spans, failures, scene, mark);
}

function drawRow({ context, palette, scene, query }: Pen, { trace, row, startsGroup }: RowBand, top: number): void {
  const { spans } = trace.model;
  const height = ROW_HEIGHT - 1;
  if (startsGroup) {
    context.fillStyle = palette['faint-line'];
    context.fillRect(0, top - 3, scene.width, 1);
  }

  const drawSpan = (serial: number, left: number, right: number): void => {
    const field = spans.field(serial);
    const isFailed = spans.failed(serial);
    const isRunning = spans.endMs(serial) === Infinity;
    const width = right - left - +(right - left > 3);
    context.globalAlpha = query && rankOf(query, field.label) === NO_MATCH ? 0.25 : 1;
    context.fillStyle = isFailed ? palette['span-failed'] : palette.colourOf(field.key);
    context.fillRect(left, top, width, height);
    if (isRunning || spans.isEndUnknown(serial)) {
      // Stripes, so that it shows without its colour.
      context.fillStyle = palette.surface;
      for (let x = right - 4; x > Math.max(left, right - 40); x -= 6) context.fillRect(x, top, 2, height);
    }
    const room = Math.min(right, scene.width) - Math.max(0, left) - 6;
    if (room < LABEL_WIDTH) return;
    const text = fitted(context, keyText(spanNameOf(field)), noteOn(spans, serial), room);
    context.fillStyle = isFailed ? '#fff' : palette['span-text'];
    context.fillText(text, Math.max(0, left) + 4, top + height / 2 + 0.5);
  };
  visitRow(spans, row.serials, scene, drawSpan);
  // Again, since one failure among a thousand slivers would have been skipped.
  visitRow(spans, row.failures, scene, drawSpan);
  context.globalAlpha = 1;
}

function noteOn(spans: SpanStore, serial: number): string {
  if (spans.endMs(serial) === Infinity) return 'running';
  if (spans.isEndUnknown(serial)) return 'end unknown';
  const duration = formatDuration(spans.endMs(serial) - spans.startMs(serial));
  return spans.failed(serial) ? `failed, ${duration}` : duration;
}

function fitted(context: CanvasRenderingContext2D, name: string, note: string, room: number): string {
  if (context.measureText(`${name}  ${note}`).width <= room) return `${name}  ${note}`;
  const { width } = context.measureText(name);
  return width <= room ? name : `${name.slice(0, Math.max(1, Math.floor((name.length * room) / width) - 2))}…`;
}

function drawTrack({ context, palette, scene }: Pen, field: Field, top: number): void {
  const { points, format } = chartOf(
    field,
    scene.sight,
    scene.fromMs,
    Math.min(scene.toMs, scene.edgeMs),
    scene.width / 2,
  );
  const values = points.flatMap(({ value }) => value ?? []);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const bottom = top + TRACK_HEIGHT - 3;
  const line = new Path2D();
  context.fillStyle = palette.meter;
  points.forEach(({ timeMs, value }, index) => {
    if (value === null) return;
    const left = Math.round(xOf(scene, scene.width, timeMs));
    const right = Math.round(xOf(scene, scene.width, points[index + 1]?.timeMs ?? scene.edgeMs));
    const y = bottom - 2 - ((value - low) / (high - low) || 0) * (TRACK_HEIGHT - 21);
    context.fillRect(left, y, right - left, bottom - y);
    if (points[index - 1]?.value == null) line.moveTo(left, y);
    line.lineTo(left, y);
    line.lineTo(right, y);
  });
  context.strokeStyle = palette.accent;
  context.stroke(line);
  context.fillStyle = palette.dim;
  const extent = values.length ? `  ${format(low)}${high > low ? ` to ${format(high)}` : ''}` : '';
  context.fillText(`${field.label.slice(0, 200)}${extent}`, 6, top + 9);
}
