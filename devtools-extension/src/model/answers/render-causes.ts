// A component's causes, in words.
import type { ComponentRenders } from './renders.ts';

export function isNeedlessCause(cause: string): boolean {
  return cause === 'parent' || cause.startsWith('identity.');
}

/** Such as "its state changed", for `state`. */
export function causeText(cause: string): string {
  const [, kind, name = ''] = /^(\w+)\.(.*)$/s.exec(cause) ?? [];
  if (kind === 'props') return `prop ${name} changed`;
  if (kind === 'identity') return `prop ${name} is new, but no different`;
  if (kind === 'context') return `context ${name.replace(/^<(.*)>$/s, 'from $1')} changed`;
  if (cause === 'parent') return 'its parent rendered, and nothing changed';
  return cause === 'state' ? 'its state changed' : cause;
}

/** The cause to name where there is room for one: that of its needless updates, if it has any. */
export function mainCause({ causes, needless }: ComponentRenders): string | undefined {
  return Object.keys(causes).find((cause) => isNeedlessCause(cause) === needless > 0);
}

/** What would spare it its needless updates. */
export function adviceFor({ name, causes, needless }: ComponentRenders): string | undefined {
  if (!needless) return undefined;
  const props = Object.keys(causes).flatMap((cause) => /^identity\.(.*)$/s.exec(cause)?.[1] ?? []);
  if (needless === causes.parent || !props.length) return `Wrap ${name} in memo(), and React will skip these.`;
  const list = new Intl.ListFormat('en').format(props);
  return `Keep ${list} the same between renders, with useMemo, useCallback or a constant. Then memo() can skip ${name}.`;
}
