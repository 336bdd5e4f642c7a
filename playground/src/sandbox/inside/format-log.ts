const MAX_DEPTH = 4;
const MAX_ITEMS = 50;
const MAX_LENGTH = 5000;

function list<T>(items: Iterable<T>, describe: (item: T) => string): string {
  const parts: string[] = [];
  for (const item of items) {
    if (parts.push(parts.length < MAX_ITEMS ? describe(item) : '…') > MAX_ITEMS) break;
  }
  return parts.join(', ');
}

function inspect(value: unknown, parents: readonly unknown[]): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `ƒ ${value.name}()`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Error || value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (typeof Element !== 'undefined' && value instanceof Element) return `<${value.localName}>`;
  if (parents.includes(value)) return '[circular]';
  if (parents.length >= MAX_DEPTH) return Array.isArray(value) ? '[…]' : '{…}';

  const inner = (item: unknown): string => inspect(item, [...parents, value]);
  if (Array.isArray(value)) return `[${list(value, inner)}]`;
  if (value instanceof Set) return `Set {${list(value, inner)}}`;
  if (value instanceof Map) return `Map {${list(value, ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  const fields = list(Object.keys(value), (key) => {
    // Logging must not run the user's getters.
    const field = Object.getOwnPropertyDescriptor(value, key);
    return `${key}: ${field?.get ? '(getter)' : inner(field?.value)}`;
  });
  return `${name === 'Object' ? '' : `${name} `}{${fields}}`;
}

function describe(value: unknown): string {
  try {
    return typeof value === 'string' ? value : inspect(value, []);
  } catch {
    return '(unreadable)';
  }
}

/** The arguments of a `console.log` as one line of text, with `%s` and its kin filled in. */
export function formatLog(values: readonly unknown[]): string {
  const rest = [...values];
  const parts: string[] = [];
  if (typeof values[0] === 'string') {
    const fill = (code: string): string => {
      if (!rest.length) return code;
      const text = describe(rest.shift());
      return code === '%c' ? '' : text;
    };
    parts.push(String(rest.shift()).replace(/%[sdifoOc]/g, fill));
  }
  const text = [...parts, ...rest.map(describe)].join(' ');
  return text.length > MAX_LENGTH
    ? `${text.slice(0, MAX_LENGTH)}… (${text.length - MAX_LENGTH} more characters)`
    : text;
}
