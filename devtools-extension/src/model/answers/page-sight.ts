import { BEFORE_UPDATE, BROWSER_TRACE, CALLS_TRACE, RENDERS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import type { Sight } from '../views/series.ts';

/** One of the traces of a page, at one moment. */
export interface PageSight extends Sight {
  /** Whether it was read from plain JSON, so that its name is only that of a file. */
  readonly isPlainTree?: boolean | undefined;
}

/** Whether the trace is a copy of what another one held before a hot update. */
export function isBeforeUpdate(name: string): boolean {
  return name.startsWith(BEFORE_UPDATE) && isAutoTrace(name.slice(BEFORE_UPDATE.length));
}

/** Whether a bundler plugin made the trace of this name. */
export function isAutoTrace(name: string): boolean {
  return name === CALLS_TRACE || name === BROWSER_TRACE || name === RENDERS_TRACE;
}

/** The name of the trace, or of the one that it is a copy of. An exported `auto:calls` is known by its shape. */
export function traceNameOf({ model, isPlainTree }: PageSight): string {
  const { name, history } = model;
  if (isBeforeUpdate(name)) return name.slice(BEFORE_UPDATE.length);
  const isCallsTree =
    isPlainTree && ['functions', 'calls', 'clockTickMs'].every((key) => history.root.children?.has(key));
  return isCallsTree ? CALLS_TRACE : name;
}

/** The one of `since` to subtract from `sight`. There is none if the trace is new, or was reset in between. */
export function earlierSight({ model, moment }: Sight, since: readonly Sight[] = []): Sight | undefined {
  const earlier = since.find((other) => other.model === model);
  if (!earlier) return undefined;
  const wasReset = earlier.moment < model.resetMoment && model.resetMoment <= moment;
  return wasReset ? undefined : earlier;
}
