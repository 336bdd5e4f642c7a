// A query against the tree. Its words may be spread over a path and its value: `cache 17` finds `cache.hits: 17`.
// A set of terms is a number with a bit for each, so that a walk over 100,000 fields allocates nothing for them.
import { Described } from 'json-tracer/protocol';
import { DICT, type State } from '../history/field.ts';
import { DistributionLayer } from '../history/layers.ts';
import { childLabel } from '../paths.ts';
import { AT_WORD_START, INSIDE_WORD, NO_MATCH, type Query, type Rank, rankTerm, type Term } from './filter.ts';
import { brief, hasParts } from './preview.ts';

/** What the search has found on the way from the root to a row, that row included. */
export class Trail {
  /** The wanted terms that were found, and those of them that were at a word's start. */
  found = 0;
  atWordStart = 0;
  /** The row's path, where a term needs it. Not `field.label`, which would keep a string for every field. */
  path = '';
  /** How well the row itself matches: it adds a term, and with those above it has them all. */
  rank: Rank = NO_MATCH;
}

export class TreeSearch {
  readonly #query: Query;
  readonly #allTerms: number;
  readonly #lastKeys: readonly RegExp[];

  constructor(query: Query) {
    this.#query = query;
    this.#allTerms = 2 ** query.wanted.length - 1;
    this.#lastKeys = [...query.wanted, ...query.excluded].flatMap(({ lastKey }) => lastKey ?? []);
  }

  /** Whether the row at the end of `trail` is, or lies under, a match. */
  isComplete(trail: Trail): boolean {
    return trail.found === this.#allTerms;
  }

  /** Makes `trail` that of a row under `above`. Returns false if the row is excluded, and with it all below. */
  step(above: Trail, key: string, state: State, isPart: boolean, trail: Trail): boolean {
    const { wanted, excluded } = this.#query;
    // An index is not a key that anyone looks for.
    const name = isPart && /^\d+$/.test(key) ? undefined : key;
    const path = !isPart && this.#needsPath(key, state) ? childLabel(above.path, key) : undefined;
    for (const term of excluded) if (rankRow(term, name, path, state) !== NO_MATCH) return false;

    let found = 0;
    let atWordStart = above.atWordStart;
    for (let index = 0; index < wanted.length; index++) {
      const bit = 1 << index;
      // Below a path that matched, every path does.
      const rank = rankRow(wanted[index] as Term, name, above.found & bit ? undefined : path, state);
      if (rank !== NO_MATCH) found |= bit;
      if (rank === AT_WORD_START) atWordStart |= bit;
    }
    trail.found = above.found | found;
    trail.atWordStart = atWordStart;
    trail.path = path ?? '';
    if (!found || !this.isComplete(trail)) trail.rank = NO_MATCH;
    else trail.rank = atWordStart === this.#allTerms ? AT_WORD_START : INSIDE_WORD;
    return true;
  }

  /** A dict's path is the start of its fields' paths. */
  #needsPath(key: string, state: State): boolean {
    for (const lastKey of this.#lastKeys) if (state === DICT || lastKey.test(key)) return true;
    return false;
  }
}

function rankRow(term: Term, key: string | undefined, path: string | undefined, state: State): Rank {
  const byKey = rankText(term, key);
  if (byKey === AT_WORD_START) return byKey;
  const byPath = term.lastKey ? rankText(term, path) : NO_MATCH;
  return Math.max(byKey, byPath, rankText(term, ownText(term, state))) as Rank;
}

function rankText(term: Term, text: string | undefined): Rank {
  if (text === undefined) return NO_MATCH;
  // `search` makes no match object, and nearly every text has no match or has it at its very start.
  const index = text.search(term.pattern);
  if (index < 0) return NO_MATCH;
  return index === 0 ? AT_WORD_START : rankTerm(term, text);
}

/** The text of a value without its parts, if `term` could match it. */
function ownText(term: Term, state: State): string | undefined {
  if (typeof state === 'number') return term.fitsNumbers ? brief(state) : undefined;
  if (typeof state === 'string') return state;
  if (state instanceof Described) return state.label;
  return state === DICT || state instanceof DistributionLayer || hasParts(state) ? undefined : brief(state);
}
