// A component's causes, in words.
import type { ComponentRenders } from './renders.ts';

function isNeedlessCause(cause: string): boolean {
  return cause === 'parent' || cause.startsWith('identity.');
}

/** By kind of cause: a clause for a sentence, and a few words for a narrow column. */
const WORDS: Record<string, (name: string) => [clause: string, label: string]> = {
  state: () => ['its state changed', 'state changed'],
  parent: () => ['its parent rendered, and nothing changed', 'only its parent'],
  props: (name) => [`prop ${name} changed`, `${name} changed`],
  identity: (name) => [`prop ${name} is a new function, or a new object with the same content`, `${name} recreated`],
  context: (name) => [`context ${name.replace(/^<(.*)>$/s, 'from $1')} changed`, `context ${name}`],
};

export function wordsFor(cause: string): { clause: string; label: string } {
  const [, kind = '', name = ''] = /^(\w+)\.?(.*)$/s.exec(cause) ?? [];
  const [clause = cause, label = cause] = (Object.hasOwn(WORDS, kind) && WORDS[kind]?.(name)) || [];
  return { clause, label };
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
