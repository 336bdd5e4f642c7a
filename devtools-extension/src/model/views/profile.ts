import { type Distribution, quantile } from 'json-tracer';
import { DICT, type Field } from '../history/field.ts';
import type { SpanStore } from '../spans/span-store.ts';
import { timingAt } from './preview.ts';

export const PROFILE_FIGURES = ['calls', 'total', 'self', 'mean', 'p50', 'p95', 'p99', 'max', 'errors'] as const;
export type ProfileFigures = Record<(typeof PROFILE_FIGURES)[number], number>;

export interface ProfileNode {
  readonly id: string;
  readonly name: string;
  /** The tree's field for it; for a group, its first. */
  readonly field: Field;
  readonly figures: ProfileFigures;
  readonly children: ProfileNode[];
}

export interface Range {
  readonly fromMs: number;
  readonly toMs: number;
}

/** The spans of one path: summed up by `$time`, or listed one by one for a range. */
interface Tally {
  readonly field: Field;
  calls: number;
  total: number;
  self: number;
  errors: number;
  readonly summary?: Distribution;
  readonly durations?: number[];
}

/** Every timed dict, from its `$time`, which is exact however many spans were dropped. */
export function tallyTree(root: Field, moment: number): Tally[] {
  const tallies: Tally[] = [];
  const visit = (field: Field): void => {
    const summary = timingAt(field, moment)?.value();
    if (summary) {
      const { count: calls, sum: total, self = 0, errors = 0 } = summary;
      tallies.push({ field, calls, total, self, errors, summary });
    }
    for (const child of field.children?.values() ?? [])
      if (child.children && child.stateAt(moment) === DICT) visit(child);
  };
  visit(root);
  return tallies;
}

/** The ended spans that overlap `range`, each counted whole. */
export function tallyRange(spans: SpanStore, { fromMs, toMs }: Range): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const { serials } of spans.lanes.rows) {
    for (let index = spans.lanes.indexAt(serials, fromMs); index < serials.length; index++) {
      const serial = serials[index] as number;
      const startMs = spans.startMs(serial);
      const durationMs = spans.endMs(serial) - startMs;
      if (startMs > toMs || durationMs === Infinity) break;
      const field = spans.field(serial);
      let tally = tallies.get(field.id);
      if (!tally) {
        tally = { field, calls: 0, total: 0, self: 0, errors: 0, durations: [] };
        tallies.set(field.id, tally);
      }
      tally.calls++;
      tally.total += durationMs;
      tally.self += spans.selfMs(serial);
      tally.errors += +spans.failed(serial);
      tally.durations?.push(durationMs);
    }
  }
  return [...tallies.values()];
}

/** Each timed path under the nearest timed path above it. */
export function topDown(tallies: readonly Tally[]): ProfileNode[] {
  const nodes = new Map<string, ProfileNode>();
  const roots: ProfileNode[] = [];
  for (const tally of tallies.toSorted((a, b) => a.field.depth - b.field.depth)) {
    const { field } = tally;
    const keys = [field.key];
    let above = field.parent;
    for (; above?.parent && !nodes.has(above.id); above = above.parent) keys.unshift(above.key);
    const node = {
      id: field.id,
      name: keys.join(' › '),
      field,
      figures: figuresOf([tally], tally.total),
      children: [],
    };
    nodes.set(field.id, node);
    ((above && nodes.get(above.id)?.children) || roots).push(node);
  }
  return roots;
}

/** The paths that end in the same key, as one. Time in a key that runs inside itself counts once in the total. */
export function byKey(tallies: readonly Tally[]): ProfileNode[] {
  const timed = new Set(tallies.map(({ field }) => field.id));
  const isOutermost = ({ field }: Tally): boolean => {
    for (let above = field.parent; above; above = above.parent)
      if (above.key === field.key && timed.has(above.id)) return false;
    return true;
  };
  const groups = new Map<string, [Tally, ...Tally[]]>();
  for (const tally of tallies) {
    const group = groups.get(tally.field.key);
    if (group) group.push(tally);
    else groups.set(tally.field.key, [tally]);
  }
  return [...groups].map(([key, group]) => {
    const figures = figuresOf(group, sum(group.filter(isOutermost), 'total'));
    return { id: key, name: key, field: group[0].field, figures, children: [] };
  });
}

function sum(tallies: readonly Tally[], figure: 'calls' | 'total' | 'self' | 'errors'): number {
  return tallies.reduce((total, tally) => total + tally[figure], 0);
}

function figuresOf(tallies: readonly Tally[], total: number): ProfileFigures {
  const calls = sum(tallies, 'calls');
  const at = tallies[0]?.durations ? exactQuantiles(tallies) : mergedQuantiles(tallies, calls);
  const [self, errors, mean] = [sum(tallies, 'self'), sum(tallies, 'errors'), sum(tallies, 'total') / calls];
  return { calls, total, self, mean, p50: at(0.5), p95: at(0.95), p99: at(0.99), max: at(1), errors };
}

function exactQuantiles(tallies: readonly Tally[]): (q: number) => number {
  const sorted = Float64Array.from(tallies.flatMap(({ durations = [] }) => durations)).sort();
  return (q) => sorted[Math.ceil(q * sorted.length) - 1] as number;
}

function mergedQuantiles(tallies: readonly Tally[], count: number): (q: number) => number {
  const buckets: Record<string, number> = {};
  const merged = { kind: 'distribution' as const, count, sum: 0, min: Infinity, max: -Infinity, buckets };
  for (const { summary } of tallies) {
    if (!summary) continue;
    merged.min = Math.min(merged.min, summary.min);
    merged.max = Math.max(merged.max, summary.max);
    for (const [bound, samples] of Object.entries(summary.buckets)) buckets[bound] = (buckets[bound] ?? 0) + samples;
  }
  return (q) => quantile(merged, q);
}
