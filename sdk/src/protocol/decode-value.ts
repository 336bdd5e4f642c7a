import { DESCRIBED_KINDS, Described } from '../dict/described.js';
import { type Plain, write } from '../dict/plain.js';

/** Twice the default depth limit, and far from the end of the stack. */
const MAX_DEPTH = 2000;

/** Parsing a bigint takes more than linear time. */
const MAX_DIGITS = 100_000;

/** The reverse of `encodeValue`, for input that is not trusted. Throws an Error that names the fault. */
export function decodeValue(encoded: unknown, depth = 0): unknown {
  if (typeof encoded !== 'object' || encoded === null) return encoded;
  if (!Array.isArray(encoded)) throw new Error('a value is an object, not a tagged list');
  if (depth > MAX_DEPTH) throw new Error(`a value is nested more than ${MAX_DEPTH} deep`);
  const tag: unknown = encoded[0];
  const parts: unknown[] = [];
  for (let i = 1; i < encoded.length; i++) parts.push(decodeValue(encoded[i], depth + 1));
  const [first, second] = parts;

  if (tag === 'list') return parts;
  if (tag === 'set') return new Set(parts);
  if (tag === 'undefined') return undefined;
  if (tag === 'number' && typeof first === 'string' && /^(NaN|-?Infinity|-0)$/.test(first)) return Number(first);
  if (tag === 'bigint' && typeof first === 'string' && /^-?\d+$/.test(first)) {
    return first.length > MAX_DIGITS
      ? new Described('unreadable', `[A bigint of ${first.length} digits]`)
      : BigInt(first);
  }
  if (tag === 'date' && typeof first === 'number') return new Date(first);
  if ((tag === 'map' || tag === 'dict') && parts.length % 2 === 0) {
    const map = new Map<unknown, unknown>();
    const dict: Plain = {};
    for (let i = 0; i < parts.length; i += 2) {
      const key = parts[i];
      if (tag === 'map') map.set(key, parts[i + 1]);
      else if (typeof key === 'string') write(dict, key, parts[i + 1]);
      else throw new Error('a dict has a key that is not a string');
    }
    return tag === 'map' ? map : dict;
  }
  const kind = DESCRIBED_KINDS.find((known) => known === tag);
  if (kind && typeof first === 'string') return new Described(kind, first, second);
  throw new Error(`a value has ${typeof tag === 'string' ? `the bad tag "${tag.slice(0, 20)}"` : 'no tag'}`);
}
