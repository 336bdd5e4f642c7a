import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import type { History } from '../history/history.ts';
import { DistributionLayer, ListLayer } from '../history/layers.ts';
import { brief, isTiming, preview } from './preview.ts';

/** The nearest moment before (-1) or after (1) `moment` at which the field, or anything below it, changed. */
export function nearestChange(field: Field, history: History, moment: number, step: -1 | 1): number | undefined {
  let nearest = step * Infinity;
  const visit = (at: Field): void => {
    const version = step < 0 ? at.versionAt(moment - 1) : at.versionAt(moment) + 1;
    if (version >= 0 && version < at.versions)
      nearest = (step < 0 ? Math.max : Math.min)(nearest, at.momentOf(version));
    for (const child of at.children?.values() ?? []) visit(child);
  };
  visit(field);
  return nearest >= history.first && nearest <= history.last ? nearest : undefined;
}

/** One side of "old → new". */
export function changeText(state: State): string {
  if (state === DICT) return '{…}';
  return state instanceof DistributionLayer || state instanceof ListLayer ? brief(state) : preview(state);
}

/** What the field held before the batch at `moment`, if that batch changed it. */
export function replacedAt(field: Field, history: History, moment: number): { state: State } | undefined {
  const version = field.versionAt(moment);
  const isChanged = version >= 0 && moment > history.first && field.momentOf(version) === moment;
  return isChanged ? { state: version ? field.stateOf(version - 1) : ABSENT } : undefined;
}

/** The field in whose row this one shows: a `$time` shows in its dict's. */
export function shownField(field: Field, moment: number): Field {
  return (isTiming(field, moment) || isTiming(field, moment - 1)) && field.parent ? field.parent : field;
}
