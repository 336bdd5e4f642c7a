// A busy machine stops a thread for one time slice for each other process that wants the core. Long calls are stretched
// by that, which looks like a regression. Short ones give it away: they stay short, but for the few that were stopped.
import type { FunctionProfile } from './function-profile.ts';
import type { Profile } from './profile.ts';

/** About how long a scheduler lets one process run. */
const SLICE_MS = 3;

/** A function is short if nine in ten of its calls take no longer than this, and it has enough calls to tell. */
export const SHORT_MS = 1;
const MIN_CALLS = 20;

/** A function that mostly waits or calls others would repeat their delays. */
const MIN_OWN_SHARE = 0.8;

/** This many functions must have been held up, since one or two may just have a slow case. */
const WITNESSES = 3;

const MAX_BUSYNESS = 10;

/** About how many times as long as on a quiet machine a run's long calls took. 1 if nothing says that it was busy. */
export function busynessOf({ functions }: Profile): number {
  const delaysMs = [...functions.values()].filter(isShort).map(({ durations }) => {
    // The second slowest, as the slowest is often the first, which ran cold.
    return durations.quantile(1 - 1 / durations.count);
  });
  const delayMs = delaysMs.sort((a, b) => b - a)[WITNESSES - 1] ?? 0;
  return Math.min(MAX_BUSYNESS, Math.max(1, delayMs / SLICE_MS));
}

function isShort(profile: FunctionProfile): boolean {
  const { site, timed, selfMs, totalMs } = profile;
  if (site.kind !== 'function' || timed < MIN_CALLS || (selfMs ?? 0) < (totalMs ?? 0) * MIN_OWN_SHARE) return false;
  return profile.durations.quantile(0.9) <= SHORT_MS;
}
