import type { Place } from 'json-tracer/internal/protocol/report';
import type { Site } from './call-path.ts';
import type { Durations } from './durations.ts';
import type { FunctionProfile } from './function-profile.ts';
import type { ComponentRenders } from './renders.ts';
import type { Run } from './run.ts';

/** A function, span or component in one run. */
export interface Measured {
  readonly calls: number;
  readonly timed: number;
  readonly selfMs: number | null;
  readonly site: { readonly isThrottled?: boolean };
  readonly durations: Durations;
}

/** The same thing in two runs. At least one has it. */
export interface Pair {
  /** A component's render time is also in its function's, and a span's in the functions that it ran. */
  readonly group: 'function' | 'span' | 'render';
  readonly place: Place & { readonly column?: number | undefined };
  readonly before: Measured | undefined;
  readonly after: Measured | undefined;
  /** The time that it gained, or lost if negative, only because its callees were timed less often, or more. */
  readonly movedMs: number;
}

export function pairsOf(before: Run, after: Run): Pair[] {
  const keyOf = siteKeys(before, after);
  const functions = join([...before.profile.functions.values()], [...after.profile.functions.values()], ({ site }) =>
    keyOf(site),
  );
  const functionPairs = functions.map(([was, is]): Pair => {
    const { site } = (is ?? was) as FunctionProfile;
    const movedMs = was && is ? movedByThrottling(was, is, before, after) : 0;
    return { group: site.kind === 'span' ? 'span' : 'function', place: site, before: was, after: is, movedMs };
  });
  const renderPairs = join(before.renders, after.renders, ({ id }) => id).map(([was, is]): Pair => {
    const place = (is ?? was) as ComponentRenders;
    return { group: 'render', place, before: was && measuredRender(was), after: is && measuredRender(is), movedMs: 0 };
  });
  return [...functionPairs, ...renderPairs];
}

/** What to join sites on. Where each run has one trace with spans, those are the same trace whatever their names. */
export function siteKeys(before: Run, after: Run): (site: Site) => string {
  const isByKey = spanTraces(before).size <= 1 && spanTraces(after).size <= 1;
  return (site) => (isByKey && site.kind === 'span' ? `span ${site.name}` : site.id);
}

function spanTraces({ profile }: Run): Set<string | undefined> {
  return new Set(profile.roots.filter(({ site }) => site.kind === 'span').map(({ site }) => site.trace));
}

export function gainMs({ before, after }: Pair): number {
  return (after?.selfMs ?? 0) - (before?.selfMs ?? 0);
}

function join<T>(before: readonly T[], after: readonly T[], keyOf: (item: T) => string): [T?, T?][] {
  const joined = new Map<string, [T?, T?]>(before.map((item) => [keyOf(item), [item]]));
  for (const item of after) {
    const pair = joined.get(keyOf(item)) ?? [];
    pair[1] = item;
    joined.set(keyOf(item), pair);
  }
  return [...joined.values()];
}

function measuredRender({ mounts, updates, selfMs, durations }: ComponentRenders): Measured {
  const calls = mounts + updates;
  return { calls, timed: selfMs === null ? 0 : calls, selfMs, durations, site: {} };
}

/** The time of a throttled callee's timed calls is its own, and that of the rest is the caller's. */
function movedByThrottling(was: FunctionProfile, is: FunctionProfile, before: Run, after: Run): number {
  let movedMs = 0;
  for (const id of new Set([...was.callees.keys(), ...is.callees.keys()])) {
    if (![before, after].some(({ profile }) => isPartlyTimed(profile.functions.get(id)))) continue;
    movedMs += (was.callees.get(id)?.totalMs ?? 0) - (is.callees.get(id)?.totalMs ?? 0);
  }
  return movedMs;
}

/** One that was throttled and is timed again has lost its mark, but most of its calls still have no time. */
export function isPartlyTimed(measured: Measured | undefined): boolean {
  return !!measured && (!!measured.site.isThrottled || measured.timed < measured.calls / 2);
}
