// Each line that must not compile stands beside a twin that must, so that it cannot fail for some other reason.
import { createTrace, type Dict, empty, fields, insert, ioTracer, noTracer, runTracer, type Tracer } from 'json-tracer';
import { exactly } from './exactly.js';
import type { Search, Shop } from './shop.js';

const trace = createTrace<Shop>({ name: 'shop', initial: { user: 'Ada' }, limits: { depth: 5 } });
const t = trace.tracer;
exactly<number | undefined>()(trace.snapshot().search?.requests, true);
// @ts-expect-error wrong type
createTrace<Shop>({ name: 'shop', initial: { user: 1 } });

t.set('user', 'Ada');
t.set('state', 'open');
t.set('pair', [1, 'one']);
t.set('search', { requests: 1 });
t.set('rich', { id: 1n, at: new Date(), tags: new Set(['a']), sizes: new Map(), url: new Date() });
t.remove('user');
// @ts-expect-error unknown key
t.set('usr', 'Ada');
// @ts-expect-error wrong type
t.set('user', 1);
// @ts-expect-error wrong type
t.set('state', 'ajar');
// @ts-expect-error unknown key
t.remove('usr');

t.set('anything', { deep: [new Map([['key', 1]])] });
t.push('things', { n: 1 });
// @ts-expect-error a function
t.set('anything', () => 1);
// @ts-expect-error a promise
t.set('anything', Promise.resolve(1));
// @ts-expect-error a symbol
t.set('anything', Symbol());
// @ts-expect-error a function, however deep
t.set('anything', { deep: [new Map([['key', () => 1]])] });
// @ts-expect-error a promise, however deep
t.push('things', { n: Promise.resolve(1) });
// @ts-expect-error a function, even where one is declared
t.set('callback', () => {});
// @ts-expect-error a promise, even where one is declared
t.set('pending', { result: Promise.resolve(1) });

t.count('visits', 2);
// @ts-expect-error a string field
t.count('user');
// @ts-expect-error a field that cannot hold every number
t.count('grade');

t.push('log', { text: 'hello' });
// @ts-expect-error wrong type
t.push('log', 'hello');
// @ts-expect-error not a list
t.push('user', 'A');
// @ts-expect-error a tuple cannot grow
t.push('pair', 1);

t.zoom('search').observe('results', 1);
// @ts-expect-error not a Distribution
t.zoom('search').observe('requests', 1);
// @ts-expect-error a Dict, though all its fields are optional
t.zoom('search').observe('parse', 1);
// @ts-expect-error a Dict, though all its fields are optional
t.zoom('search').set('parse', 1);
// @ts-expect-error not a Dict
t.zoom('rich');

exactly<string>()(
  t.span('search', (search) => search.span('parse', () => String(1))),
  true,
);
exactly<Promise<number>>()(
  t.span('search', async () => Number('1')),
  true,
);
t.start('search').start('parse', 1).end(2);
// @ts-expect-error not a Dict
t.span('visits', () => {});
// @ts-expect-error only a started span ends
t.zoom('search').end();
// @ts-expect-error reserved
t.observe('$time', 1);

declare function search(tracer: Tracer<Dict<Search>>): void;
declare function needsLess(tracer: Tracer<Dict<{ requests: number }>>): void;
search(t.zoom('search'));
search(t.start('search'));
search(t.zoom(fields<Shop>().accessOr('search', empty())));
search(t.zoom('byUrl').zoom(`/api/${Math.random()}`));
// @ts-expect-error another namespace's tracer
search(t);
// @ts-expect-error another namespace's tracer, though its fields fit
needsLess(t.zoom('search'));
// @ts-expect-error another namespace's lens
t.zoom(fields<Search>().access('requests'));

createTrace<Record<string, number>>({ name: 'words' }).tracer.count(String(1));
// @ts-expect-error a Record of strings
createTrace<Record<string, string>>({ name: 'words' }).tracer.count(String(1));

// A tracer cannot be read: this is all that it has, and no write returns anything.
type Writes = 'update' | 'set' | 'remove' | 'count' | 'push' | 'observe';
declare const member: keyof typeof t;
exactly<Writes | 'enabled' | 'zoom' | 'span' | 'start'>()(member, true);
declare const returned: ReturnType<(typeof t)[Writes]>;
exactly<void>()(returned, true);
// @ts-expect-error cannot be read
t.snapshot();

t.update((dict) => insert(dict, 'visits', (dict.visits ?? 0) + 1));
// @ts-expect-error wrong type
t.update(() => 1);

const counted = ioTracer(0, (calls) => {
  calls.update((n) => n + 1);
  // @ts-expect-error a number has no keys
  calls.count('n');
  return String(1);
});
exactly<[result: string, context: number]>()(counted, true);
const searched = ioTracer(empty<Search>(), async (tracer) => String(search(tracer)));
exactly<Promise<[result: string, context: Dict<Search>]>>()(searched, true);
exactly<void>()(
  runTracer((update) => update(empty()), search),
  true,
);
exactly<void>()(noTracer(search), true);

t.span('search', () => 1, { query: 'lamp' });
t.start('search', undefined, { query: 'lamp' });
exactly<number | undefined>()(trace.snapshot().search?.$slowest?.[0]?.ms, true);
exactly<string | undefined>()(trace.snapshot().search?.$failed?.[0]?.error, true);
// @ts-expect-error values are an object
t.span('search', () => 1, 'lamp');

// Keys that are generic, or one of several.
export function countOne<K extends 'visits' | 'anything'>(key: K): void {
  t.count(key);
  t.remove(key);
}
declare const either: 'search' | 'byUrl';
t.span(either, () => {});
declare const mistaken: 'search' | 'user';
// @ts-expect-error one of them is not a Dict
t.span(mistaken, () => {});
// @ts-expect-error any string
t.count(String(1));
t.span<'search', number>('search', (inside) => Number(inside.count('requests')));
