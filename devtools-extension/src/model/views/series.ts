import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import type { History } from '../history/history.ts';
import { DistributionLayer, ListLayer } from '../history/layers.ts';
import type { TraceModel } from '../trace-model.ts';
import { formatterOf, isTiming } from './preview.ts';

/** A trace at one moment: what every view shows. */
export interface Sight {
  readonly model: TraceModel;
  readonly moment: number;
  /** The present for this sight. For a live trace it runs on past the last moment. */
  readonly nowMs: number;
}

export interface Point {
  readonly timeMs: number;
  /** Null where the field held no number. */
  readonly value: number | null;
}

/** What a chart draws. */
export interface Series {
  readonly points: Point[];
  readonly fromMs: number;
  readonly toMs: number;
  /** Whether each point is the mean of a batch's samples, and not a value that holds until the next. */
  readonly isMean: boolean;
  readonly format: (value: number) => string;
}

const RATE_WINDOW_MS = 1000;
const TREND_STEP_MS = 500;
const TREND_POINTS = 24;

/** The field whose history a row's figures come from: its `$time` if it is a timed dict, else itself. */
export function measuredField(field: Field, moment: number): Field {
  const time = field.stateAt(moment) === DICT ? field.children?.get('$time') : undefined;
  return time && isTiming(time, moment) ? time : field;
}

/** The time from which a sight's figures count: the oldest moment retained, or the last reset before it. */
export function startOf({ model: { history, resetMoment }, moment }: Sight): number {
  return history.timeOf(moment >= resetMoment ? resetMoment : 0);
}

/** Change per second of a number; samples, calls or items per second of the rest. Undefined for other values. */
export function rateOf(field: Field, sight: Sight): number | undefined {
  const measured = measuredField(field, sight.moment);
  const now = tally(measured.stateAt(sight.moment));
  if (now === undefined) return undefined;
  const fromMs = Math.max(startOf(sight), sight.nowMs - RATE_WINDOW_MS);
  const state = measured.stateAt(Math.min(sight.moment, sight.model.history.momentAt(fromMs)));
  const before = state === ABSENT ? 0 : (tally(state) ?? now);
  // In the first instants, dividing by the little time that has passed would turn one click into a spike.
  return ((now - before) * 1000) / Math.max(sight.nowMs - fromMs, RATE_WINDOW_MS / 2);
}

/** The recent values of a number, or the recent means of a distribution, oldest first. NaN where there was none. */
export function trendOf(field: Field, sight: Sight): number[] | undefined {
  const measured = measuredField(field, sight.moment);
  const latest = measured.stateAt(sight.moment);
  if (typeof latest !== 'number' && !(latest instanceof DistributionLayer)) return undefined;
  const { history } = sight.model;
  const startMs = startOf(sight);
  // Steps lie on a fixed grid, so that the line slides along and does not shimmer.
  const endMs = Math.ceil(sight.nowMs / TREND_STEP_MS) * TREND_STEP_MS;
  const stateAt = (step: number): State => {
    const timeMs = endMs - (TREND_POINTS - 1 - step) * TREND_STEP_MS;
    return timeMs < startMs ? ABSENT : measured.stateAt(Math.min(sight.moment, history.momentAt(timeMs)));
  };
  return Array.from({ length: TREND_POINTS }, (_, step) => {
    const state = stateAt(step);
    return typeof state === 'number' ? state : (meanSince(stateAt(step - 1), state) ?? Number.NaN);
  });
}

/**
 * A number's values, or a distribution's means, from `fromMs` to `toMs`. Of each of `columns` equal slices of time
 * only the lowest, highest and last are kept, so no spike is lost.
 */
export function seriesOf(field: Field, history: History, fromMs: number, toMs: number, columns: number): Point[] {
  const points: Point[] = [];
  const columnMs = (toMs - fromMs) / columns || 1;
  let column: { index: number; low: Point; high: Point; last: Point } | undefined;
  const flush = (): void => {
    if (column)
      points.push(...[...new Set([column.low, column.high, column.last])].sort((a, b) => a.timeMs - b.timeMs));
  };

  const firstMoment = history.momentAt(fromMs);
  const lastVersion = field.versionAt(history.momentAt(toMs));
  for (let version = Math.max(0, field.versionAt(firstMoment)); version <= lastVersion; version++) {
    const state = field.stateOf(version);
    const number = typeof state === 'number' ? state : meanSince(field.stateOf(version - 1), state);
    const value = number !== undefined && Number.isFinite(number) ? number : null;
    const point = { timeMs: Math.max(fromMs, history.timeOf(field.momentOf(version))), value };
    const index = Math.floor(point.timeMs / columnMs);
    if (column?.index === index) {
      if (value !== null && value < (column.low.value ?? Infinity)) column.low = point;
      if (value !== null && value > (column.high.value ?? -Infinity)) column.high = point;
      column.last = point;
    } else {
      flush();
      column = { index, low: point, high: point, last: point };
    }
  }
  flush();
  return points;
}

/** The chart of a number, distribution or timed dict as it is at `moment`. */
export function chartOf(field: Field, { model, moment }: Sight, fromMs: number, toMs: number, columns: number): Series {
  const measured = measuredField(field, moment);
  const state = measured.stateAt(moment);
  const isMean = state instanceof DistributionLayer;
  const points = seriesOf(measured, model.history, fromMs, toMs, columns);
  const last = points.at(-1);
  if (last && !isMean && last.timeMs < toMs) points.push({ timeMs: toMs, value: last.value });
  return { points, fromMs, toMs, isMean, format: formatterOf(state, field.key) };
}

function tally(state: State): number | undefined {
  if (typeof state === 'number') return state;
  if (state instanceof ListLayer) return state.start + state.length;
  return state instanceof DistributionLayer ? state.figures.count : undefined;
}

/** The mean of the samples that a distribution gained between two states. */
function meanSince(before: State, after: State): number | undefined {
  if (!(after instanceof DistributionLayer)) return undefined;
  const { count, sum } = after.figures;
  const earlier =
    before instanceof DistributionLayer && before.figures.count <= count ? before.figures : { count: 0, sum: 0 };
  return count > earlier.count ? (sum - earlier.sum) / (count - earlier.count) : undefined;
}
