import type { FunctionEntry } from './function-table.ts';
import type { Scope } from './survey.ts';
import { boundNames } from './syntax.ts';

/** Passing more would slow every call down, and nobody reads that many. */
const MAX_PARAMETERS = 16;

/** React's components are among these. They are tagged, so that the runtime can tell their place from their source. */
const MAY_BE_COMPONENT = /^[A-Z][^.]*$|\.render$|\.[A-Z]\w*$/;

/** The words with which the code of one traced function talks to the runtime. sdk/src/calls has their other end. */
export class Probe {
  /** The module's constant that holds the function's record. It is made of the id, so that an edit elsewhere does not
   * change the function's text, which Fast Refresh compares. */
  readonly record: string;
  /** The local variable that holds the call, or `false` for one that is not timed. */
  readonly call: string;
  /** The local variable that holds the result, or the call itself until there is one. */
  readonly result: string;
  readonly parameters: readonly string[];
  readonly isTagged: boolean;
  /** Whether it is async or a generator. */
  readonly canSuspend: boolean;

  constructor(
    readonly entry: FunctionEntry,
    readonly scope: Scope,
    private readonly prefix: string,
    readonly tag: string,
    readonly hasValues: boolean,
  ) {
    const { params, async, generator } = scope.path.node;
    this.record = `${prefix}_${tag}`;
    this.call = `${prefix}Call`;
    this.result = `${prefix}Result`;
    // Svelte's own parameters begin with $$, and a template's with _.
    const isOurs = (name: string): boolean => name.startsWith('$$') || (!entry.line && name.startsWith('_'));
    const names = hasValues ? params.flatMap(boundNames).filter((name) => !isOurs(name)) : [];
    this.parameters = names.slice(0, MAX_PARAMETERS);
    this.canSuspend = async || generator;
    this.isTagged = !this.canSuspend && MAY_BE_COMPONENT.test(entry.name) && !entry.name.includes(' ');
  }

  /** An expression that tells the record of an error, at any time. It does nothing where the source has been copied. */
  report(method: 'threw' | 'caught', error: string): string {
    const load = `${this.prefix}Load`;
    return `typeof ${load}=="function"&&${load}().${this.record}.${method}(${error})`;
  }

  /** An expression that tells the call, if it is timed. */
  tell(method: string): string {
    return `${this.call}&&${this.call}.${method}()`;
  }
}

/** Makes a short word for each id, different from all that it has made before. */
export function tagger(): (id: string) => string {
  const taken = new Set<string>();
  return (id) => {
    // FNV-1a, twice with different primes: a page may have 100,000 functions, and 32 bits would collide.
    let [low, high] = [0x811c9dc5, 0x811c9dc5];
    for (let i = 0; i < id.length; i++) {
      low = Math.imul(low ^ id.charCodeAt(i), 0x01000193);
      high = Math.imul(high ^ id.charCodeAt(i), 0x5bd1e995);
    }
    let tag = ((high >>> 22) * 2 ** 32 + (low >>> 0)).toString(36);
    while (taken.has(tag)) tag += '_';
    taken.add(tag);
    return tag;
  };
}
