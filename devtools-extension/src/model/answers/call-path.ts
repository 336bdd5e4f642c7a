import type { Place } from 'json-tracer/internal/protocol/report';
import type { KeptCall } from 'json-tracer/internal/spans/kept-call';
import type { Samples } from './durations.ts';

/** What ran: a traced function, a hand-written span, or what started a call that had no traced caller. */
export interface Site extends Place {
  readonly kind: 'function' | 'span' | 'starter';
  readonly column?: number;
  /** Whether it is too short to time, so that its time is in its callers'. */
  readonly isThrottled?: boolean;
}

/** The timed calls of one function along one chain of callers. It holds no part of the history, so it outlasts it. */
export interface CallPath {
  readonly site: Site;
  /** For a span, its keys below the timed dict above it. */
  readonly name: string;
  /** A span's dict in its trace. */
  readonly fieldId?: string;
  readonly timed: number;
  readonly errors: number;
  readonly selfMs: number;
  /** Its own time and that of all the paths below it. Unlike the total, it holds no waiting of a function. */
  readonly runningMs: number;
  readonly totalMs: number;
  /** Not known of a span. */
  readonly waitingMs: number | null;
  /** Whether it is inside a path of the same site, whose total holds its time already. */
  readonly isRecursive: boolean;
  readonly samples: Samples | undefined;
  /** Those of its calls that were recursive and folded into this path, by their real caller. */
  readonly foldedFrom?: ReadonlyMap<Site, number> | undefined;
  readonly children: readonly CallPath[];
}

/** What is known of a site beside its paths. */
export interface Tally {
  readonly site: Site;
  readonly calls: number;
  readonly slowest: readonly KeptCall[];
  readonly failed: readonly KeptCall[];
}

/** What one trace says of where the time went. */
export interface TraceCalls {
  readonly roots: readonly CallPath[];
  readonly tallies: readonly Tally[];
}

export function placeOf({ id, name, file, line, trace }: Place): Place {
  const place: Place = { id, name };
  if (file !== undefined) place.file = file;
  if (line !== undefined) place.line = line;
  if (trace !== undefined) place.trace = trace;
  return place;
}

export function runningMsOf(paths: readonly CallPath[]): number {
  return paths.reduce((sum, { runningMs }) => sum + runningMs, 0);
}
