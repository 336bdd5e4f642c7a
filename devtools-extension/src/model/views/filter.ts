// The filter box's language, and how well a text fits it. Every view filters through this.
import { reasonOf } from '../reason-of.ts';

/** One word or regular expression of a query. */
export interface Term {
  readonly pattern: RegExp;
  /** The same with the `g` flag, for going through all the matches. */
  readonly everywhere: RegExp;
  /**
   * Set if it could match a path and yet none of its keys: a test that the last key of such a match passes. No other
   * path has to be spelled out.
   */
  readonly lastKey: RegExp | undefined;
  /** Whether it could match a number. If not, no number has to be spelled out. */
  readonly fitsNumbers: boolean;
}

export interface Query {
  /** All of these must be found. */
  readonly wanted: readonly Term[];
  /** None of these may be. */
  readonly excluded: readonly Term[];
}

/** How well something matches. Larger comes first. */
export const NO_MATCH = 0;
export const INSIDE_WORD = 1;
export const AT_WORD_START = 2;
export type Rank = typeof NO_MATCH | typeof INSIDE_WORD | typeof AT_WORD_START;

/** The tree keeps a bit for each term in one small integer. */
const MAX_TERMS = 30;

const ANY_KEY = /(?:)/;

const REGEX = /^\/(.+)\/([dgimsuvy]*)$/;

/** Around a word's start: a letter or digit after anything else, `aB`, `a1`, `1a`, or the `LR` of `HTMLRow`. */
const WORD_START =
  /(?<![\p{L}\p{N}])|(?![\p{L}\p{N}])|(?<=\p{Ll})\p{Lu}|\p{Lu}\p{Ll}|(?<=\p{L})\p{N}|(?<=\p{N})\p{L}/uy;

/** Reads the filter box: words to find in any case and order, `/regex/flags`, and either after a `-` to exclude it. */
export function parseQuery(text: string): { query?: Query; problem?: string } {
  const trimmed = text.trim();
  // A regular expression that stands alone may hold spaces.
  const tokens = REGEX.test(trimmed) && !/\/[a-z]*\s+-?\//.test(trimmed) ? [trimmed] : trimmed.split(/\s+/);
  // A lone dash is an exclusion that is still being typed.
  const words = tokens.filter((token) => token !== '' && token !== '-');
  if (!words.length) return {};
  if (words.length > MAX_TERMS) return { problem: `The filter takes at most ${MAX_TERMS} words.` };
  try {
    const wanted = words.filter((word) => !word.startsWith('-')).map(termOf);
    const excluded = words.filter((word) => word.startsWith('-')).map((word) => termOf(word.slice(1)));
    return { query: { wanted, excluded } };
  } catch (error) {
    return { problem: `${reasonOf(error)}.` };
  }
}

function termOf(word: string): Term {
  const [, regex, regexFlags = ''] = REGEX.exec(word) ?? [];
  const isRegex = regex !== undefined;
  const source = regex ?? escaped(word);
  // With `g` or `y`, each test would start where the last one stopped.
  const flags = isRegex ? regexFlags.replace(/[gy]/g, '') : 'i';
  return {
    pattern: new RegExp(source, flags),
    everywhere: new RegExp(source, `${flags}g`),
    lastKey: isRegex ? ANY_KEY : lastKeyOf(word),
    fitsNumbers: isRegex || /^[\d.e+-]+$/i.test(word) || '-infinity nan'.includes(word.toLowerCase()),
  };
}

function lastKeyOf(word: string): RegExp | undefined {
  const pieces = word.split(/[.[\]"]/);
  if (pieces.length === 1) return undefined;
  // In a path, a key in quotes has escapes that the key itself lacks.
  return word.includes('\\') ? ANY_KEY : new RegExp(escaped(pieces.at(-1) ?? ''), 'i');
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** How well one term matches one text. */
export function rankTerm({ everywhere }: Term, text: string): Rank {
  let rank: Rank = NO_MATCH;
  for (let from = 0; from <= text.length; ) {
    everywhere.lastIndex = from;
    const match = everywhere.exec(text);
    if (!match) break;
    WORD_START.lastIndex = match.index;
    if (match.index === 0 || WORD_START.test(text)) return AT_WORD_START;
    rank = INSIDE_WORD;
    // With the `u` flag, a search from inside a surrogate pair starts at the pair.
    from = Math.max(from, match.index) + 1;
  }
  return rank;
}

/** How well something matches that is known by these texts, such as a name and a file. Its weakest word decides. */
export function rankOf({ wanted, excluded }: Query, ...texts: string[]): Rank {
  if (excluded.some(({ pattern }) => texts.some((text) => pattern.test(text)))) return NO_MATCH;
  const ranks = wanted.map((term) => Math.max(NO_MATCH, ...texts.map((text) => rankTerm(term, text))));
  return Math.min(AT_WORD_START, ...ranks) as Rank;
}

/** The items that match: first those that do at the starts of words, and otherwise in their order. So sort first. */
export function filterItems<T>(
  items: readonly T[],
  query: Query | undefined,
  textsOf: (item: T) => string | readonly (string | undefined)[],
): T[] {
  if (!query) return [...items];
  return bestFirst(items, (item) => rankOf(query, ...[textsOf(item)].flat().filter((text) => text !== undefined)));
}

/** `items` by rank, and within a rank in their order. Those that do not match are left out. */
export function bestFirst<T>(items: readonly T[], rankOfItem: (item: T) => Rank): T[] {
  const atWordStart: T[] = [];
  const insideWord: T[] = [];
  for (const item of items) {
    const rank = rankOfItem(item);
    if (rank === AT_WORD_START) atWordStart.push(item);
    else if (rank === INSIDE_WORD) insideWord.push(item);
  }
  return insideWord.length ? atWordStart.concat(insideWord) : atWordStart;
}
