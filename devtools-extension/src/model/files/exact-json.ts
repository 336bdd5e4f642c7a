// `JSON.parse` rounds integers beyond 2^53 and turns 1e999 into Infinity. These functions never change a number unseen.
import { isPlain, write } from 'json-tracer/protocol';
import { MAX_DEPTH } from '../limits.ts';
import { reasonOf } from '../reason-of.ts';

/** Stands for a bigint while the text is with `JSON.parse` or `JSON.stringify`. Random, so no data can contain it. */
const MARK = `bigint-${Math.random().toString(36).slice(2)}:`;

/** `JSON.parse`, with errors that a user can act on. */
export function parseJson(text: string): unknown {
  if (!text.trim()) throw new Error('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = reasonOf(error);
    const position = Number(/position (\d+)/.exec(reason)?.[1] ?? Number.NaN);
    if (/end of JSON|Unterminated string/.test(reason) || position >= text.trimEnd().length) {
      throw new Error('it is cut off: the JSON stops before its end');
    }
    const where = Number.isNaN(position) ? '' : ` on line ${text.slice(0, position).split('\n').length}`;
    throw new Error(`it is not valid JSON${where} (${reason.replace(/ in JSON at.*/, '').replace(/\s+/g, ' ')})`);
  }
}

/** Valid JSON text, with what `replace` gives for each integer that a float would print differently. */
export function replaceLongIntegers(text: string, replace: (digits: string) => string): string {
  if (!/(?<![.\d])\d{16}|\d[eE]\+?\d{3}/.test(text)) return text;
  // Strings are followed quote by quote: a pattern for a whole string overflows the stack on a long one.
  let inString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]{4,}/g, (token) => {
    if (token === '"') inString = !inString;
    if (inString || token === '"') return token;
    if (/^-?\d{16,}$/.test(token)) return `${Number(token)}` === token ? token : replace(token);
    if (!Number.isFinite(Number(token))) throw new Error(`the number ${token.slice(0, 40)} is too large for a float`);
    return token;
  });
}

/** The value of valid JSON text that `JSON.parse` read as `parsed`, with bigints for the integers it rounded. */
export function withExactIntegers(text: string, parsed: unknown): unknown {
  const marked = replaceLongIntegers(text, (digits) => `"${MARK}${digits}"`);
  const revive = (value: unknown, depth: number): unknown => {
    if (typeof value === 'string') return value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value;
    if (depth > MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH.toLocaleString('en')} deep`);
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) value[i] = revive(value[i], depth + 1);
    else if (isPlain(value)) for (const key of Object.keys(value)) write(value, key, revive(value[key], depth + 1));
    return value;
  };
  return revive(marked === text ? parsed : JSON.parse(marked), 0);
}

/** Indented JSON, with a bigint as its digits and -0 with its sign. */
export function stringifyExactly(json: unknown): string {
  const mark = (_key: string, value: unknown): unknown =>
    typeof value === 'bigint' ? `${MARK}${value}` : Object.is(value, -0) ? `${MARK}-0` : value;
  const text = JSON.stringify(json, mark, 2);
  return text.replace(new RegExp(`"${MARK}(-?\\d+)"`, 'g'), '$1');
}
