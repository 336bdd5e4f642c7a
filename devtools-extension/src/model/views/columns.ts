import { quantile } from 'json-tracer';
import { ABSENT, DICT, type Field } from '../history/field.ts';
import { DistributionLayer, ListLayer } from '../history/layers.ts';
import { brief } from './preview.ts';
import { measuredField, rateOf, type Sight, trendOf } from './series.ts';
import type { SortKey } from './sort.ts';

export const TREE_COLUMNS = ['key', 'value', 'rate', 'trend', 'calls', 'total', 'p95'] as const;
export type TreeColumn = (typeof TREE_COLUMNS)[number];

/** The distribution behind a row's Calls, Total and p95: its own, or its `$time`. */
export function distributionAt(field: Field, moment: number): DistributionLayer | undefined {
  const state = measuredField(field, moment).stateAt(moment);
  return state instanceof DistributionLayer ? state : undefined;
}

export function sortKeyOf(column: TreeColumn, field: Field, sight: Sight): SortKey {
  const { moment } = sight;
  const state = field.stateAt(moment);
  if (column === 'key') return field.key;
  if (column === 'rate') return rateOf(field, sight);
  if (column === 'trend') {
    const values = trendOf(field, sight)?.filter(Number.isFinite) ?? [];
    return (values.at(-1) ?? Number.NaN) - (values[0] ?? Number.NaN);
  }
  if (column === 'value') {
    if (state === DICT || state === ABSENT) return undefined;
    if (typeof state === 'number' || typeof state === 'bigint') return Number(state);
    if (state instanceof ListLayer) return state.length;
    return state instanceof DistributionLayer ? state.figures.count : brief(state);
  }
  const distribution = distributionAt(field, moment);
  if (!distribution) return undefined;
  return column === 'p95'
    ? quantile(distribution.value(), 0.95)
    : distribution.figures[column === 'calls' ? 'count' : 'sum'];
}

/** "Changing" means changed within this long. */
const CHANGING_MS = 3000;

/** A test for the fields in or under which something changed lately, as seen from a sight. */
export function changedLately({ model: { history }, moment: untilMoment, nowMs }: Sight): (field: Field) => boolean {
  const since = history.momentAt(nowMs - CHANGING_MS);
  if (untilMoment >= history.last) return (field) => field.touched > since;
  const changed = new Set<Field>();
  for (let moment = since + 1; moment <= untilMoment; moment++)
    addWithAncestors(changed, history.moment(moment)?.changed);
  return (field) => changed.has(field);
}

export function addWithAncestors(set: Set<Field>, fields: readonly Field[] = []): Set<Field> {
  for (const field of fields) for (let at: Field | undefined = field; at && !set.has(at); at = at.parent) set.add(at);
  return set;
}

/** Whether the field has a history of numbers to chart. */
export function isPinnable(field: Field, moment: number): boolean {
  return typeof field.stateAt(moment) === 'number' || !!distributionAt(field, moment);
}
