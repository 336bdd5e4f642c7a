import { isAutoTrace, type PageSight, traceNameOf } from './page-sight.ts';

/** The plugin's traces of this name; or, if the page has none, those that are hand-written. Both would count twice. */
export function automaticOrOwn(sights: readonly PageSight[], autoName: string): PageSight[] {
  const automatic = sights.filter((sight) => traceNameOf(sight) === autoName);
  return automatic.length ? automatic : sights.filter((sight) => !isAutoTrace(traceNameOf(sight)));
}
