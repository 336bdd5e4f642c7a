import { toJSON } from 'json-tracer';
import type { Call, FunctionReport, Report } from 'json-tracer/internal/protocol/report';
import type { KeptCall } from 'json-tracer/internal/spans/kept-call';
import type { Sight } from '../views/series.ts';
import { sortBy } from '../views/sort.ts';
import { placeOf } from './call-path.ts';
import { type FunctionProfile, ranked } from './function-profile.ts';
import { interactionReportOf, interactionsOf } from './interactions.ts';
import { isBeforeUpdate, type PageSight } from './page-sight.ts';
import { profileOf } from './profile.ts';
import { renderReportOf, rendersOf, renderWarnings } from './renders.ts';
import { roundMs } from './round-ms.ts';
import { limitWarnings, profileWarnings, timingWarnings } from './warnings.ts';

export interface ReportOptions {
  /** Whether to give the arguments, results and errors of the slowest and the failed calls. They are the user's data. */
  readonly values?: boolean | undefined;
  /** The same traces at earlier moments. Only what happened after them is reported. */
  readonly since?: readonly Sight[] | undefined;
}

/** What the traces of one page say. */
export function reportOf(pageSights: readonly PageSight[], { values = false, since }: ReportOptions = {}): Report {
  const sights = pageSights.filter(({ model }) => !isBeforeUpdate(model.name));
  const profile = profileOf(sights, { since });
  const renders = rendersOf(sights, { since });
  return {
    format: 'json-tracer-report',
    version: 1,
    warnings: [
      ...limitWarnings(sights),
      ...profileWarnings(profile),
      ...timingWarnings(profile),
      ...renderWarnings(renders),
    ],
    functions: ranked([...profile.functions.values()]).map((row) => functionReportOf(row, values)),
    renders: renders.map(renderReportOf),
    interactions: interactionsOf(sights, { values, since }).map(interactionReportOf),
  };
}

function functionReportOf(profile: FunctionProfile, withValues: boolean): FunctionReport {
  const { site, calls, timed, errors } = profile;
  const callers = sortBy([...profile.callers.values()], (edge) => edge.calls, true);
  return {
    ...placeOf(site),
    calls,
    timed,
    errors,
    totalMs: roundMs(profile.totalMs),
    selfMs: roundMs(profile.selfMs),
    waitingMs: roundMs(profile.waitingMs),
    p95Ms: roundMs(profile.durations.count ? profile.durations.quantile(0.95) : null),
    callers: callers.map((edge) => ({ ...placeOf(edge.site), calls: edge.calls })),
    slowest: profile.slowest.map((call) => callOf(call, withValues)),
    failed: profile.failed.map((call) => callOf(call, withValues)),
  };
}

function callOf(kept: KeptCall, withValues: boolean): Call {
  const call: Call = { ms: roundMs(kept.ms) };
  if (!withValues) return call;
  if (kept.values !== undefined) call.values = toJSON(kept.values) as Record<string, unknown>;
  if (kept.result !== undefined) call.result = toJSON(kept.result);
  if (typeof kept.error === 'string') call.error = kept.error;
  return call;
}
