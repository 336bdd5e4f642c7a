/** No rule spots every id, so each collector gets this many names. Later ones share the key `(other)`. */
const MAX_KEYS = 200;
const MAX_KEY_LENGTH = 200;

const RESERVED_KEYS = ['$time', '$slowest', '$failed', '$label', '$components'];

/** Makes the function that turns one collector's names into a bounded set of keys. */
export function limitKeys(): (name: string) => string {
  const known = new Set<string>();
  return (name) => {
    const key = RESERVED_KEYS.includes(name) ? `(${name})` : name.slice(0, MAX_KEY_LENGTH);
    if (known.size < MAX_KEYS) known.add(key);
    return known.has(key) ? key : '(other)';
  };
}
