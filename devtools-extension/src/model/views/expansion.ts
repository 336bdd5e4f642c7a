/** What the user did to a row. The `-all` kinds also hold for every row below it that has no entry of its own. */
export type Fold = 'open' | 'closed' | 'open-all' | 'closed-all';

/** By row id, oldest first. */
export type Expansion = ReadonlyMap<string, Fold>;

/** Expansion is saved, so it is bounded: the oldest entries go. */
const MAX_ENTRIES = 2000;

/** Dicts this deep start open. */
const OPEN_LEVELS = 2;

/** Whether a row is open, given its own entry and what the rows above it pass down. */
export function isOpen(fold: Fold | undefined, inherited: Fold | undefined, isDict: boolean, depth: number): boolean {
  const rule = fold ?? inherited;
  return rule ? rule.startsWith('open') : isDict && depth <= OPEN_LEVELS;
}

export function inherit(fold: Fold | undefined, inherited: Fold | undefined): Fold | undefined {
  return fold?.endsWith('-all') ? fold : inherited;
}

export function withFold(expansion: Expansion, id: string, fold: Fold): Expansion {
  const isWhole = fold.endsWith('-all');
  const kept = [...expansion].filter(([other]) => other !== id && !(isWhole && other.startsWith(`${id}/`)));
  return new Map([...kept, [id, fold] as const].slice(-MAX_ENTRIES));
}
