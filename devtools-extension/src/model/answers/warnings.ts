import { OTHER_PATHS } from 'json-tracer/internal/protocol/calls-tree';
import { formatDuration, plural } from '../views/format.ts';
import type { Sight } from '../views/series.ts';
import type { Profile } from './profile.ts';

/** Chromium's clock ticks every 0.1 ms, and those of Firefox and Safari every 1 ms. */
const COARSE_TICK_MS = 0.5;

/** Below this share of the functions' time, the cost of timing them bends no figure enough to mention. */
const NOTABLE_OVERHEAD = 0.25;

/** And below this it is lost in the clock's ticks. */
const NOTABLE_OVERHEAD_MS = 5;

export const FINER_CLOCK_ADVICE =
  'For a finer clock, serve the page with the headers "Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".';

/** What bends the figures of a profile. */
export function profileWarnings({ pathlessCalls, clockTickMs = 0 }: Profile): string[] {
  const warnings: string[] = [];
  if (pathlessCalls) {
    warnings.push(
      `The limit on call paths was reached. Functions are still counted, but the callers of ${plural(pathlessCalls, 'call')} are not known: they are under "${OTHER_PATHS}".`,
    );
  }
  if (clockTickMs >= COARSE_TICK_MS) {
    const tick = formatDuration(clockTickMs);
    warnings.push(
      `The page's clock is coarse: it ticks every ${tick}, so a shorter call reads 0 or ${tick}. Counts, and totals over many calls, are sound. ${FINER_CLOCK_ADVICE}`,
    );
  }
  return warnings;
}

/** What a report says of throttling and of the cost of timing. The panel marks both where they apply. */
export function timingWarnings({ functions, overheadMs }: Profile): string[] {
  const warnings: string[] = [];
  let throttled = 0;
  let selfMs = 0;
  for (const profile of functions.values()) {
    if (profile.site.isThrottled) throttled++;
    if (profile.site.kind === 'function') selfMs += profile.selfMs ?? 0;
  }
  if (throttled) {
    warnings.push(
      `Throttled, being too short to time: ${plural(throttled, 'function')}. Counts are exact, and the time of the calls that were not timed is in their callers'.`,
    );
  }
  if (overheadMs > Math.max(NOTABLE_OVERHEAD_MS, selfMs * NOTABLE_OVERHEAD)) {
    warnings.push(
      `Timing cost about ${formatDuration(overheadMs)}, beside ${formatDuration(selfMs)} in the functions. That estimate is already taken out of their times.`,
    );
  }
  return warnings;
}

/** The limits of each trace that left something out of its figures. */
export function limitWarnings(sights: readonly Sight[]): string[] {
  return sights.flatMap(({ model: { name, dropped, errors } }) => {
    const losses = [
      dropped.fields && `${plural(dropped.fields, 'write')} refused (limits.fields)`,
      dropped.depth && `${plural(dropped.depth, 'write')} too deep (limits.depth)`,
      errors && `${plural(errors, 'write')} failed`,
    ].filter(Boolean);
    return losses.length ? [`The trace "${name}" is incomplete: ${losses.join(', ')}.`] : [];
  });
}
