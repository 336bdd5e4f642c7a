import { createTrace, type Dict, empty, fields, insert, type Tracer, type Untyped } from 'json-tracer';
import { exactly } from './exactly.js';
import type { Search } from './shop.js';

const trace = createTrace<Untyped>({ name: 'first try', initial: { any: 1 } });
const t = trace.tracer;
t.count('x');
t.count(String(1));
t.set('user', { name: 'Ada' });
t.push('log', 'line');
t.observe('sizes', 1);
t.remove('x');
t.zoom('a').zoom('b').count('c');
t.start('load', 0, { url: '/' }).start('parse').end();
t.update((dict) => insert(dict, 'n', 1));
t.zoom(fields<Untyped>().accessOr('n', 0)).update((n) => n + 1);
insert(empty<Untyped>(), 'n', 1);
exactly<string>()(
  t.span('outer', (outer) => outer.span('inner', (inner) => String(inner.push('log', 1)))),
  true,
);
trace.snapshot().outer.inner.$time.count;
// @ts-expect-error an amount is still a number
t.count('x', '1');
// @ts-expect-error a function still cannot be stored
t.set('x', () => 1);

// It passes for any namespace, and can be one part of a typed one.
declare function search(tracer: Tracer<Dict<Search>>): void;
search(t);
search(t.zoom('search'));
const mixed = createTrace<{ scratch: Dict<Untyped> }>({ name: 'mixed' }).tracer;
mixed.zoom('scratch').zoom('anything').count('n');
// @ts-expect-error unknown key
mixed.zoom('other');
