import { Described } from 'json-tracer/protocol';
import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import { DistributionLayer } from '../history/layers.ts';
import { childLabel } from '../paths.ts';
import { reasonOf } from '../reason-of.ts';
import { brief, hasParts, isTiming, partsOf } from './preview.ts';

export interface Query {
  readonly pattern: RegExp;
  /** Whether it could match a path and yet none of its keys. If not, no path has to be spelled out. */
  readonly spansKeys: boolean;
}

/** Reads the filter box: `/regex/flags`, or text to find in any case. */
export function parseQuery(text: string): { query?: Query; problem?: string } {
  if (!text.trim()) return {};
  const [, source, flags = ''] = /^\/(.+)\/([dgimsuvy]*)$/.exec(text.trim()) ?? [];
  if (source === undefined) {
    const escaped = text.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return { query: { pattern: new RegExp(escaped, 'i'), spansKeys: /[.[\]"]/.test(text) } };
  }
  try {
    // With `g` or `y`, each test would start where the last one stopped.
    return { query: { pattern: new RegExp(source, flags.replace(/[gy]/g, '')), spansKeys: true } };
  } catch (error) {
    return { problem: `${reasonOf(error)}.` };
  }
}

export interface Matches {
  /** The fields whose key, path or value matches. */
  readonly direct: Set<Field>;
  /** The dicts with a match somewhere below. */
  readonly above: Set<Field>;
  /** The lists and other values that match only by a part. */
  readonly inside: Set<Field>;
}

export function findMatches(root: Field, moment: number, { pattern, spansKeys }: Query): Matches {
  const matches: Matches = { direct: new Set(), above: new Set(), inside: new Set() };
  const visit = (dict: Field, label: string, pathMatched: boolean): boolean => {
    let found = false;
    for (const field of dict.children?.values() ?? []) {
      const state = field.stateAt(moment);
      if (state === ABSENT || isTiming(field, moment)) continue;
      // Below a path that matched, every path does. Not `field.label`, which would keep a string for every field.
      const path = spansKeys && !pathMatched ? childLabel(label, field.key) : '';
      const byPath = path !== '' && pattern.test(path);
      const direct = byPath || pattern.test(field.key) || matchesOwnText(state, pattern);
      const below = state === DICT ? visit(field, path, byPath || pathMatched) : !direct && matchesPart(state, pattern);
      if (direct) matches.direct.add(field);
      if (below) (state === DICT ? matches.above : matches.inside).add(field);
      found ||= direct || below;
    }
    return found;
  };
  visit(root, '', false);
  return matches;
}

function matchesOwnText(state: State, pattern: RegExp): boolean {
  if (typeof state === 'string') return pattern.test(state);
  if (typeof state === 'number') return pattern.test(brief(state));
  if (state instanceof Described) return pattern.test(state.label);
  if (state === DICT || state instanceof DistributionLayer || hasParts(state)) return false;
  return pattern.test(brief(state));
}

export function matchesPart(state: State, pattern: RegExp): boolean {
  return hasParts(state) && partsOf(state).some((part) => partMatches(part, pattern) || matchesPart(part[1], pattern));
}

/** An index is not a key that anyone looks for. */
export function partMatches([key, value]: [string, unknown], pattern: RegExp): boolean {
  return (!/^\d+$/.test(key) && pattern.test(key)) || matchesOwnText(value, pattern);
}
