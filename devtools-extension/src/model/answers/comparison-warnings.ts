import { formatCount, formatFigure } from '../views/format.ts';
import type { CallPath } from './call-path.ts';
import { FLOOR_RATIO } from './judge.ts';
import { isAutoTrace } from './page-sight.ts';
import type { Pair } from './pairs.ts';
import { eventsOf, type Run } from './run.ts';

/** A count that changed by this factor is another amount of work. */
const WORK_RATIO = 2;

/** A fix changes some counts. Where this share of them changed, it was the steps that differed. */
const MOST = 0.8;

/** Fewer rows than this may come or go with any edit. */
const MIN_LONE_ROWS = 10;

/** From here on, a busy machine hides changes that a user would expect to see. */
const NOTABLE_BUSYNESS = 1.5;

const ADVICE = 'Do the same steps on both sides.';

/** Why two runs may not be fit to compare. `pairs` are those that the total is made of. */
export function comparisonWarnings(before: Run, after: Run, pairs: readonly Pair[], drift: number): string[] {
  const emptiness = emptyWarning(before, after);
  const warnings = emptiness ? [emptiness] : [tracesWarning(before, after, pairs), workWarning(before, after, pairs)];
  warnings.push(busyWarning(before, after) ?? driftWarning(drift), clockWarning(before, after));
  warnings.push(...before.warnings.filter((text) => !after.warnings.includes(text)).map((text) => `Before: ${text}`));
  return [...warnings.filter((warning) => warning !== undefined), ...after.warnings];
}

function emptyWarning(...runs: [Run, Run]): string | undefined {
  const [hasBefore, hasAfter] = runs.map(({ profile, renders }) => profile.functions.size + renders.length > 0);
  if (hasBefore && hasAfter) return undefined;
  if (!hasBefore && !hasAfter) return 'Neither side has a function, a span or a render, so there is no time to judge.';
  return `Nothing ran ${hasBefore ? 'after' : 'before'}, so the two sides cover different amounts of work. ${ADVICE}`;
}

function tracesWarning(before: Run, after: Run, pairs: readonly Pair[]): string | undefined {
  const [was, is] = [before, after].map(({ traces }) => {
    // Which of the plugin's traces a page has depends on what it did.
    const names = traces.map((name) => (isAutoTrace(name) ? "the plugin's" : `"${name}"`));
    return [...new Set(names)].sort().join(', ');
  });
  if (was && is && was !== is) return `The two sides are different traces: ${was} before, and ${is} after.`;
  const hasCommonRow = pairs.some((pair) => pair.before && pair.after);
  return hasCommonRow ? undefined : 'The two sides may be different traces: nothing ran in both.';
}

function workWarning(before: Run, after: Run, pairs: readonly Pair[]): string | undefined {
  const start = 'The two sides cover very different amounts of work';
  const ratios = pairs.flatMap((pair) => (pair.before && pair.after ? [pair.after.calls / pair.before.calls] : []));
  const ratio = sharedRatio(ratios) ?? sharedRatio(eventRatios(before, after));
  if (ratio !== undefined) {
    const times = formatFigure(Math.max(ratio, 1 / ratio));
    return `${start}: about ${times} times as many calls ${ratio > 1 ? 'after' : 'before'}. ${ADVICE}`;
  }
  const [hadInput, hasInput] = [before, after].map((run) => eventsOf(run).length > 0);
  if (hadInput !== hasInput) return `${start}: the app had input only ${hadInput ? 'before' : 'after'}. ${ADVICE}`;
  for (const [side, other] of [
    ['before', 'after'],
    ['after', 'before'],
  ] as const) {
    const lone = pairs.filter((pair) => !pair[other]).length;
    if (lone < MIN_LONE_ROWS || lone <= ratios.length || !ratios.length) continue;
    return `${start}: ${formatCount(lone)} of ${formatCount(pairs.length)} functions ran only ${side}. ${ADVICE}`;
  }
  return undefined;
}

/** The median, if most of the ratios are far from 1 on the same side. */
function sharedRatio(ratios: readonly number[]): number | undefined {
  const more = ratios.filter((ratio) => ratio >= WORK_RATIO).length;
  const fewer = ratios.filter((ratio) => ratio <= 1 / WORK_RATIO).length;
  if (Math.max(more, fewer) < ratios.length * MOST) return undefined;
  return Float64Array.from(ratios).sort()[ratios.length >> 1];
}

/** How much more often each kind of event, such as a click, reached the app. That is what the user did. */
function eventRatios(before: Run, after: Run): number[] {
  const [was, is] = [before, after].map((run) => {
    return new Map(eventsOf(run).map((path) => [path.site.id, mostCalls(path.children)]));
  }) as [Map<string, number>, Map<string, number>];
  return [...is].flatMap(([id, calls]) => (calls && was.get(id) ? [calls / (was.get(id) as number)] : []));
}

function mostCalls(paths: readonly CallPath[]): number {
  return paths.reduce((most, { timed }) => Math.max(most, timed), 0);
}

function busyWarning(before: Run, after: Run): string | undefined {
  const sides = Object.entries({ before, after }).filter(([, run]) => run.busyness >= NOTABLE_BUSYNESS);
  if (!sides.length) return undefined;
  return `The machine was busy ${sides.map(([side]) => side).join(' and ')}: even short calls were held up. Counts are exact, but only a large change in time can be told from the noise.`;
}

function driftWarning(drift: number): string | undefined {
  const factor = Math.max(drift, 1 / drift);
  if (factor <= FLOOR_RATIO) return undefined;
  const side = drift > 1 ? 'after' : 'before';
  return `Most of what ran equally often took about ${formatFigure(+factor.toFixed(1))} times as long ${side}. If that is not the code's doing, the machine was busier or the code less warm: run it again.`;
}

function clockWarning({ profile: before }: Run, { profile: after }: Run): string | undefined {
  const ratio = (before.clockTickMs ?? Number.NaN) / (after.clockTickMs ?? Number.NaN);
  const differs = ratio > WORK_RATIO || ratio < 1 / WORK_RATIO;
  return differs ? 'The two sides have different clocks, so they may be from different browsers.' : undefined;
}
