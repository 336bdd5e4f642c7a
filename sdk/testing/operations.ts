import fc from 'fast-check';
import { assign, compose, empty, fields, over } from '../src/index.js';

const { access, accessOr } = fields();

/** Few keys, so that writes collide and often find a field of another type. */
const key = fc.constantFrom('a', 'a', 'b', 'b', 'c', '__proto__', '0');
const number = fc.constantFrom(0, -0, 1, -1, 2.5, 1e308, Number.NaN, Infinity);
const atom = fc.oneof(number, fc.constantFrom('', 'text', true, null, undefined, 7n));

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    atom,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    fc.constantFrom(new Date(5), new Set([1, 'x']), new Map([['k', { a: 1 }]]), {}),
  ),
}));

/** Ways to say "the child dict at this key", which the live tracer takes by different routes. */
const ZOOMS = {
  key: (name) => name,
  lens: (name) => accessOr(name, empty()),
  own: (name) => ({ ...accessOr(name, empty()) }),
  composed: (name) => compose({ get: (whole) => whole, set: (_, part) => part }, accessOr(name, empty())),
};

const listOf = (field) => (Array.isArray(field) ? field : []);
const own = (dict, name) => (Object.hasOwn(dict, name) ? dict[name] : undefined);

const WRITES = {
  set: (t, { a, value }) => t.set(a, value),
  setUndefined: (t, { a }) => t.set(a, undefined),
  setEmpty: (t, { a }) => t.set(a, {}),
  remove: (t, { a }) => t.remove(a),
  count: (t, { a, n }) => t.count(a, n),
  push: (t, { a, value }) => t.push(a, value),
  observe: (t, { a, n }) => t.observe(`${a}s`, n),
  span: (t, { a, length }) => t.start(a, 10).end(10 + length),
  assign: (t, { a, value }) => t.update(assign(access(a), value)),
  assignOr: (t, { a, n }) => t.zoom(accessOr(a, 1)).update(() => n),
  slide: (t, { a, value }) => t.update(over(accessOr(a, []), (list) => [...listOf(list).slice(1), value])),
  prepend: (t, { a, value }) => t.update(over(accessOr(a, []), (list) => [value, ...listOf(list)])),
  copy: (t, { a, b }) => t.update((dict) => access(b).set(dict, own(dict, a))),
  copySamples: (t, { a, b }) => t.update((dict) => access(`${b}s`).set(dict, own(dict, `${a}s`))),
  swap: (t, { a, b }) => t.update((dict) => access(a).set(access(b).set(dict, own(dict, a)), own(dict, b))),
  clear: (t) => t.update(() => empty()),
  keep: (t) => t.update((dict) => dict),
  fail: (t) => t.update(() => JSON.parse('{')),
};

const step = fc.tuple(fc.constantFrom('key', 'key', 'key', ...Object.keys(ZOOMS)), key);

/** One write at some path. */
export const operation = fc.record({
  path: fc.array(step, { maxLength: 2 }),
  write: fc.constantFrom('count', 'push', 'push', 'set', ...Object.keys(WRITES)),
  a: key,
  b: key,
  n: number,
  length: fc.nat(3),
  value,
});

/** Returns the function that performs operations on `root`. It keeps each zoomed tracer and uses it again. */
export function performer(root) {
  const kept = new Map();
  return (op) => {
    let tracer = root;
    let id = '';
    for (const [how, name] of op.path) {
      id += `/${how} ${name}`;
      if (!kept.has(id)) kept.set(id, tracer.zoom(ZOOMS[how](name)));
      tracer = kept.get(id);
    }
    WRITES[op.write](tracer, op);
  };
}
