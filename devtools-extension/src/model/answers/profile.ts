import { CALLS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import type { Range } from '../views/range.ts';
import type { Sight } from '../views/series.ts';
import type { CallPath, Site, TraceCalls } from './call-path.ts';
import { FunctionProfile } from './function-profile.ts';
import { earlierSight, isAutoTrace, type PageSight, traceNameOf } from './page-sight.ts';
import { Period } from './period.ts';
import { readCalls } from './read-calls.ts';
import { readSpans } from './read-spans.ts';

/** Where a page's time went: the functions of `auto:calls`, in the page and its workers, and every hand-written span. */
export interface Profile {
  readonly roots: readonly CallPath[];
  /** By id. All that ran, and no starter. */
  readonly functions: ReadonlyMap<string, FunctionProfile>;
  /** Whether the page has `auto:calls`. */
  readonly isAutomatic: boolean;
  /** What timing cost. It is already taken out of the figures. */
  readonly overheadMs: number;
  /** The step of the coarsest clock, where that is known. */
  readonly clockTickMs: number | undefined;
  /** How many calls came after the limit on call paths. */
  readonly pathlessCalls: number;
}

export interface ProfileOptions {
  /** The same traces at earlier moments. Only what happened after them counts. */
  readonly since?: readonly Sight[] | undefined;
  /** Only the spans that overlap it count, and the functions of the batches that do. */
  readonly range?: Range | undefined;
}

export function profileOf(sights: readonly PageSight[], { since, range }: ProfileOptions = {}): Profile {
  const traces: TraceCalls[] = [];
  const ticksMs: number[] = [];
  let isAutomatic = false;
  let overheadMs = 0;
  let pathlessCalls = 0;
  for (const sight of sights) {
    const name = traceNameOf(sight);
    const whole = new Period(sight.moment, earlierSight(sight, since)?.moment);
    if (name === CALLS_TRACE) {
      const { root } = sight.model.history;
      const period = range ? periodAround(sight, range) : whole;
      traces.push(readCalls(root, period));
      isAutomatic = true;
      overheadMs += period.gain(root, 'overheadMs');
      pathlessCalls += period.gain(root, 'pathlessCalls');
      ticksMs.push(period.number(root, 'clockTickMs') ?? 0);
    } else if (!isAutoTrace(name)) {
      // An id must be the same from run to run, and a plain tree is named after its file.
      traces.push(readSpans(sight.model, sight.isPlainTree ? '' : name, whole, range));
    }
  }
  return {
    roots: traces.flatMap(({ roots }) => roots),
    functions: functionsOf(traces),
    isAutomatic,
    overheadMs,
    clockTickMs: Math.max(0, ...ticksMs) || undefined,
    pathlessCalls,
  };
}

/** From the last batch before `range` to the first one after it. */
function periodAround(sight: Sight, { fromMs, toMs }: Range): Period {
  const { history } = sight.model;
  const lastInside = history.momentAt(toMs);
  const moment = Math.min(sight.moment, history.timeOf(lastInside) < toMs ? lastInside + 1 : lastInside);
  const before = { ...sight, moment: Math.min(moment, history.momentAt(fromMs)) };
  const isKnown = history.timeOf(before.moment) <= fromMs;
  return new Period(moment, isKnown ? earlierSight({ ...sight, moment }, [before])?.moment : undefined);
}

function functionsOf(traces: readonly TraceCalls[]): Map<string, FunctionProfile> {
  const functions = new Map<string, FunctionProfile>();
  const profileAt = (site: Site): FunctionProfile => {
    const profile = functions.get(site.id) ?? new FunctionProfile(site);
    functions.set(site.id, profile);
    return profile;
  };
  const addPath = (path: CallPath, parent: FunctionProfile | undefined): void => {
    const profile = profileAt(path.site);
    profile.addPath(path);
    let fromParent = path.timed;
    for (const [caller, calls] of path.foldedFrom ?? []) {
      profile.addCaller(profileAt(caller), calls, 0);
      fromParent -= calls;
    }
    if (parent) profile.addCaller(parent, fromParent, path.isRecursive ? 0 : path.totalMs);
    for (const child of path.children) addPath(child, profile);
  };

  for (const { tallies } of traces) for (const tally of tallies) profileAt(tally.site).addTally(tally);
  for (const { roots } of traces) for (const root of roots) addPath(root, undefined);
  for (const [id, profile] of functions) {
    const hasRun = profile.calls > 0 || profile.selfMs !== null;
    if (profile.site.kind === 'starter' || !hasRun) functions.delete(id);
  }
  return functions;
}
