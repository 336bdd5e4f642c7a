import type { RenderReport } from 'json-tracer/internal/protocol/report';
import { type PageSight, traceNameOf } from './page-sight.ts';
import { type Profile, profileOf } from './profile.ts';
import { limitWarnings, profileWarnings } from './warnings.ts';

/** One side of a comparison. It holds no part of a trace, so it outlasts resets and reloads. */
export interface Run {
  readonly profile: Profile;
  readonly renders: readonly RenderReport[];
  /** The names of its traces. A plain tree has none. */
  readonly traces: readonly string[];
  readonly warnings: readonly string[];
}

export function runOf(sights: readonly PageSight[]): Run {
  const profile = profileOf(sights);
  return {
    profile,
    renders: [],
    traces: sights.filter(({ isPlainTree }) => !isPlainTree).map(traceNameOf),
    warnings: [...limitWarnings(sights), ...profileWarnings(profile)],
  };
}
