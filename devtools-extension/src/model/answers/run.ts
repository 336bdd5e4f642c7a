import { busynessOf } from './busyness.ts';
import type { CallPath } from './call-path.ts';
import { type PageSight, traceNameOf } from './page-sight.ts';
import { type Profile, profileOf } from './profile.ts';
import { type ComponentRenders, rendersOf } from './renders.ts';
import { limitWarnings, profileWarnings } from './warnings.ts';

const INPUT_EVENT = /^\((click|dblclick|(pointer|mouse|key)(down|up)|touch(start|end)|input|change|submit|drop)\)$/;

/** One side of a comparison. It holds no part of a trace, so it outlasts resets and reloads. */
export interface Run {
  readonly profile: Profile;
  readonly renders: readonly ComponentRenders[];
  /** By about what factor other work on the machine stretched its calls. */
  readonly busyness: number;
  /** The names of its traces. A plain tree has none. */
  readonly traces: readonly string[];
  readonly warnings: readonly string[];
}

export function runOf(sights: readonly PageSight[]): Run {
  const profile = profileOf(sights);
  return {
    profile,
    renders: rendersOf(sights),
    busyness: busynessOf(profile),
    traces: sights.filter(({ isPlainTree }) => !isPlainTree).map(traceNameOf),
    warnings: [...limitWarnings(sights), ...profileWarnings(profile)],
  };
}

/** The paths that the user's input started. Not a render, a timer or a message, whose count is the app's doing. */
export function eventsOf({ profile }: Run): CallPath[] {
  return profile.roots.filter(({ site }) => site.kind === 'starter' && INPUT_EVENT.test(site.name));
}
