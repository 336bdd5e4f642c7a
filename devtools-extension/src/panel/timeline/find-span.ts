import { firstWhere } from '../../model/search.ts';
import type { SpanRef } from '../state/panel-state.ts';
import type { RowBand } from './bands.ts';
import { bandAt, type Scene, timeAt } from './scene.ts';

/** A span with the row that it is drawn in. */
export interface Placed {
  readonly band: RowBand;
  readonly serial: number;
}

/** A sliver can be pointed at from this far. */
const REACH = 3;

export function spanAt(scene: Scene, x: number, y: number): Placed | undefined {
  const band = bandAt(scene, y);
  if (band?.kind !== 'row') return undefined;
  const timeMs = timeAt(scene, scene.width, x);
  return nearestIn(band, timeMs, timeAt(scene, scene.width, x + REACH) - timeMs, scene.edgeMs);
}

export function placeOf(scene: Scene, { spans, serial }: SpanRef): Placed | undefined {
  const band = rowsOf(scene).find(
    ({ trace, row: { serials } }) => trace.model.spans === spans && serials[indexOf(serials, serial)] === serial,
  );
  return band && serial >= spans.first ? { band, serial } : undefined;
}

/** The span that an arrow key leads to: the neighbour in the row, or the nearest in the next row that has any. */
export function neighbourOf(scene: Scene, from: Placed | undefined, key: string): Placed | undefined {
  const rows = rowsOf(scene);
  if (!from) return firstOf([...rows.filter(({ height }) => height), ...rows], scene.fromMs, scene.edgeMs);
  const { band, serial } = from;
  const { spans } = band.trace.model;
  if (key === 'ArrowLeft' || key === 'ArrowRight') {
    const next = band.row.serials[indexOf(band.row.serials, serial) + (key === 'ArrowLeft' ? -1 : 1)];
    return next === undefined || next < spans.first ? undefined : { band, serial: next };
  }
  const index = rows.indexOf(band);
  return firstOf(
    key === 'ArrowUp' ? rows.slice(0, index).reverse() : rows.slice(index + 1),
    spans.startMs(serial),
    scene.edgeMs,
  );
}

function rowsOf({ bands }: Scene): RowBand[] {
  return bands.filter((band) => band.kind === 'row');
}

function indexOf(serials: readonly number[], serial: number): number {
  return firstWhere(0, serials.length, (index) => (serials[index] as number) >= serial);
}

function firstOf(rows: readonly RowBand[], timeMs: number, edgeMs: number): Placed | undefined {
  for (const band of rows) {
    const found = nearestIn(band, timeMs, Infinity, edgeMs);
    if (found) return found;
  }
  return undefined;
}

function nearestIn(band: RowBand, timeMs: number, reachMs: number, edgeMs: number): Placed | undefined {
  const { spans } = band.trace.model;
  const { serials } = band.row;
  const index = spans.lanes.indexAt(serials, timeMs);
  const distanceTo = (serial: number): number =>
    Math.max(0, spans.startMs(serial) - timeMs, timeMs - Math.min(edgeMs, spans.endMs(serial)));
  const [serial] = serials
    .slice(Math.max(0, index - 1), index + 1)
    .filter((candidate) => candidate >= spans.first && distanceTo(candidate) <= reachMs)
    .sort((a, b) => distanceTo(a) - distanceTo(b) || b - a);
  return serial === undefined ? undefined : { band, serial };
}
