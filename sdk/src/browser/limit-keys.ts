/** No rule spots every id, so each collector gets this many names. Later ones share the key `(other)`. */
const MAX_KEYS = 200;
const MAX_KEY_LENGTH = 200;

/** Makes the function that turns one collector's names into a bounded set of keys. */
export function limitKeys(): (name: string) => string {
  const known = new Set<string>();
  return (name) => {
    const key = name === '$time' ? '($time)' : name.slice(0, MAX_KEY_LENGTH);
    if (known.size < MAX_KEYS) known.add(key);
    return known.has(key) ? key : '(other)';
  };
}
