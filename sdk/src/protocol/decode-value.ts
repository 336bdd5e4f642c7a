import { DESCRIBED_KINDS, Described } from '../dict/described.js';
import { type Plain, write } from '../dict/plain.js';

/** Twice the default depth limit, and far from the end of the stack. */
const MAX_DEPTH = 2000;

/** Parsing a bigint takes more than linear time. */
const MAX_DIGITS = 100_000;

/** How much of an unknown tag an error quotes. */
const MAX_QUOTED_LENGTH = 20;

/** The reverse of `encodeValue`, for input that is not trusted. Throws an Error that names the fault. */
export function decodeValue(encoded: unknown, depth = 0): unknown {
  if (typeof encoded !== 'object' || encoded === null) return encoded;
  if (!Array.isArray(encoded)) throw new Error('a value is an object, not a tagged list');
  if (depth > MAX_DEPTH) throw new Error(`a value is nested more than ${MAX_DEPTH} deep`);
  const tag: unknown = encoded[0];
  if (typeof tag !== 'string') throw new Error('a value has no tag');
  const parts: unknown[] = [];
  for (let i = 1; i < encoded.length; i++) parts.push(decodeValue(encoded[i], depth + 1));
  return assemble(tag, parts);
}

function assemble(tag: string, parts: unknown[]): unknown {
  const [first, second] = parts;
  const hasText = typeof first === 'string';
  const hasPairs = parts.length % 2 === 0;

  if (tag === 'undefined') return undefined;
  if (tag === 'list') return parts;
  if (tag === 'set') return new Set(parts);
  if (tag === 'dict' && hasPairs) return dictOf(parts);
  if (tag === 'map' && hasPairs) return mapOf(parts);
  if (tag === 'date' && typeof first === 'number') return new Date(first);
  if (tag === 'number' && hasText && /^(NaN|-?Infinity|-0)$/.test(first)) return Number(first);
  if (tag === 'bigint' && hasText && /^-?\d+$/.test(first)) return bigintOf(first);
  const kind = DESCRIBED_KINDS.find((known) => known === tag);
  if (kind && hasText) return new Described(kind, first, second);
  throw new Error(`a value has the bad tag "${tag.slice(0, MAX_QUOTED_LENGTH)}"`);
}

function dictOf(pairs: unknown[]): Plain {
  const dict: Plain = {};
  for (let i = 0; i < pairs.length; i += 2) {
    const key = pairs[i];
    if (typeof key !== 'string') throw new Error('a dict has a key that is not a string');
    write(dict, key, pairs[i + 1]);
  }
  return dict;
}

function mapOf(pairs: unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (let i = 0; i < pairs.length; i += 2) map.set(pairs[i], pairs[i + 1]);
  return map;
}

function bigintOf(digits: string): bigint | Described {
  if (digits.length > MAX_DIGITS) return new Described('unreadable', `[A bigint of ${digits.length} digits]`);
  return BigInt(digits);
}
