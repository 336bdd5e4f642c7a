import type { Measured, Pair } from './pairs.ts';

/** One pause among even calls moves the sum by one standard error, so it takes about ten to pass this. */
const STANDARD_ERRORS = 3;

/** A major garbage collection can add this to any one call, and a busy machine stretches that too. */
const PAUSE_MS = 50;

/** A lone call, which has no spread to go by, may also take this share longer for having run cold. */
const LONE_CALL_SHARE = 0.5;

/** Calls also differ because their inputs do, alike in both runs. So spread explains no more than this and that share. */
const MAX_SPREAD_MS = 200;

/** How far apart a row's two times may be by chance alone: by its calls' spread, their small number or the clock. */
export function chanceMs(pair: Pair, clockTickMs: number, busyness: number): number {
  const sides = [pair.before, pair.after].filter((side) => side?.timed) as Measured[];
  if (!sides.length) return 0;
  const pauseMs = PAUSE_MS * busyness;
  const coldMs = Math.min(pair.before?.selfMs ?? 0, pair.after?.selfMs ?? 0) * LONE_CALL_SHARE;
  const spreadMs = Math.hypot(...sides.map((side) => spreadOf(side, pauseMs)));
  const fewCallsMs = (pauseMs + coldMs) / Math.min(...sides.map(({ timed }) => timed));
  return Math.max(Math.min(spreadMs, MAX_SPREAD_MS * busyness + coldMs), fewCallsMs, ticksMs(pair, clockTickMs));
}

/** Each call is off by up to a tick, either way. */
export function ticksMs({ before, after }: Pair, clockTickMs: number): number {
  return clockTickMs * Math.sqrt((before?.timed ?? 0) + (after?.timed ?? 0));
}

/** How far a self time may be off, going by how much the calls' durations differ. */
function spreadOf({ selfMs, durations }: Measured, pauseMs: number): number {
  const { count, meanMs, deviationMs } = durations;
  const ofDurationsMs = STANDARD_ERRORS * deviationMs * Math.sqrt(count);
  if (!ofDurationsMs || !meanMs) return 0;
  // Durations hold callees and waiting too. The function's own part varies in proportion, but a pause hits it in full.
  const ownShare = (selfMs ?? 0) / (meanMs * count);
  return Math.min(ofDurationsMs, ofDurationsMs * ownShare + pauseMs);
}
