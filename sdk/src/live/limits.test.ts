import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { follow, replicaOf } from '../../testing/follow.ts';
import { liveTrace } from '../../testing/runners.ts';
import { fields } from '../index.js';
import { nothingDropped } from '../tracer/limits.js';

const { accessOr } = fields();
const warn = vi.fn();

beforeEach(() => {
  vi.spyOn(console, 'warn').mockImplementation(warn.mockReset());
});
afterEach(() => vi.restoreAllMocks());

/** The loss is counted, under this limit alone, and the console said so once. */
function expectLoss({ trace, errors }, limit, amount) {
  expect(errors).toEqual([]);
  expect(trace.dropped).toEqual({ ...nothingDropped(), [limit]: amount });
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`limits.${limit}`)]]);
}

function depthOf(value) {
  let depth = 0;
  for (let at = value; Object.values(at).length; at = Object.values(at)[0]) depth++;
  return depth;
}

test('a million keys: the first 250,000 stay and still update, and a removal makes room', () => {
  const live = liveTrace();
  for (let i = 0; i < 1_000_000; i++) live.tracer.count(`k${i}`);
  live.tracer.count('k0');
  live.tracer.remove('k1');
  live.tracer.count('new');
  const tree = live.trace.snapshot();
  expect([Object.keys(tree).length, tree.k0, tree.new, tree.k250000]).toEqual([250_000, 2, 1, undefined]);
  expectLoss(live, 'fields', 750_000);
});

test.each([
  ['set', (t) => t.set('x', 1)],
  ['push', (t) => t.push('x', 1)],
  ['observe', (t) => t.observe('x', 1)],
  ['span', (t) => t.span('x', () => {})],
  ['a lens', (t) => t.zoom(accessOr('x', 0)).update(() => 1)],
])('a new field by %s is refused whole, with no empty dict left on the way', (_name, write) => {
  const live = liveTrace({ limits: { fields: 2 }, initial: { a: 1 } });
  write(live.tracer.zoom('path'));
  expect(live.trace.snapshot()).toEqual({ a: 1 });
  expectLoss(live, 'fields', 1);
});

test('at the limit, a dict can be replaced by one of the same size', () => {
  const { trace, tracer } = liveTrace({ limits: { fields: 3 }, initial: { a: { x: 1, y: 2 } } });
  tracer.set('a', { p: 1, q: 2 });
  expect([trace.snapshot(), trace.dropped]).toEqual([{ a: { p: 1, q: 2 } }, nothingDropped()]);
});

test('depth 10,000 by zooming stops at 1,000', () => {
  const live = liveTrace();
  for (let i = 0, t = live.tracer; i < 10_000; i++, t = t.zoom('in')) t.count('n');
  let depth = 0;
  for (let at = replicaOf(live.trace).tree; at; at = at.in) depth += at.n;
  expect(depth).toBe(1000);
  expectLoss(live, 'depth', 9000);
});

test.each([
  ['dicts', (inner) => ({ inner })],
  ['lists', (inner) => [inner]],
])('depth 10,000 in one value of %s stops at 1,000', (_name, wrap) => {
  const live = liveTrace();
  let value = 1;
  for (let i = 0; i < 10_000; i++) value = wrap(value);
  live.tracer.set('deep', value);
  expect([depthOf(live.trace.snapshot()), depthOf(replicaOf(live.trace).tree)]).toEqual([1000, 1000]);
  expectLoss(live, 'depth', 1);
});

test.each([
  ['key lenses', accessOr('in', { n: 0 })],
  ['your own lenses', { ...accessOr('in', {}) }],
])('depth 10,000 through %s is refused and never thrown', (_name, lens) => {
  const { trace, tracer, errors } = liveTrace();
  let deep = tracer;
  for (let i = 0; i < 10_000; i++) deep = deep.zoom(lens);
  deep.count('n');
  expect(errors.length + trace.dropped.depth).toBeGreaterThan(0);
  tracer.count('after');
  expect(trace.snapshot().after).toBe(1);
});

test('a list at the depth limit keeps its items through an update', () => {
  const { trace, tracer } = liveTrace({ limits: { depth: 1 } });
  tracer.push('list', 1);
  const before = trace.snapshot();
  tracer.update((dict) => structuredClone(dict));
  expect(trace.snapshot()).toEqual(before);
});

test('a 100 MB string is cut wherever it stands, and refused as a key', () => {
  const live = liveTrace({ initial: { text: '' } });
  const huge = 'x'.repeat(100_000_000);
  live.tracer.set('text', huge);
  live.tracer.push('list', { inner: new Set([huge]) });
  live.tracer.count(huge);
  live.tracer.zoom(huge).count('n');
  live.tracer.set('dict', { [huge]: 1 });
  const { text, list, ...rest } = live.trace.snapshot();
  expect([text.length, [...list[0].inner][0].length, rest]).toEqual([1_000_000, 1_000_000, { dict: {} }]);
  expectLoss(live, 'stringLength', 5);
});

test('a running span under a refused key does not carry that key to the panel', () => {
  const { trace, tracer } = liveTrace({ limits: { stringLength: 10 } });
  tracer.zoom('x'.repeat(1000)).start('open');
  expect(JSON.stringify(follow(trace).sync().paths).length).toBeLessThan(100);
});

test('an endless push keeps the newest 10,000', () => {
  const live = liveTrace();
  const { replica, sync } = follow(live.trace);
  for (let i = 0; i < 1_000_000; i++) {
    live.tracer.push('log', i);
    if (i === 995_000) sync();
  }
  const { log } = live.trace.snapshot();
  expect([log.length, log[0], log.at(-1)]).toEqual([10_000, 990_000, 999_999]);
  expect(sync().dropped.listLength).toBe(990_000);
  expect(replica.tree.log).toEqual(log);
  expectLoss(live, 'listLength', 990_000);
});

test('a long list that is set keeps its newest, without a walk over the rest', () => {
  const live = liveTrace({ limits: { listLength: 2 } });
  live.tracer.set('list', Object.assign([], { 3999999999: 'last' }));
  expect(live.trace.snapshot().list).toEqual([undefined, 'last']);
  expectLoss(live, 'listLength', 3_999_999_998);
});

test('a value that unfolds to 2^60 entries is cut short', () => {
  const { trace, tracer } = liveTrace();
  let value = [];
  for (let i = 0; i < 60; i++) value = [value, value];
  tracer.set('bomb', value);
  expect(trace.dropped.fields).toBeGreaterThan(0);
});

test.each([0, 1, 100])('with room for %i spans the newest stay, and $time stays exact', (spans) => {
  const live = liveTrace({ limits: { spans } });
  for (let i = 0; i < 250; i++) live.tracer.start('job', i).end(i + 2);
  const { replica, sync } = follow(live.trace);
  expect(sync().missedSpans).toBe(250 - spans);
  expect(replica.ended.map((span) => span.startMs)).toEqual(Array.from({ length: spans }, (_, i) => 250 - spans + i));
  expect(live.trace.snapshot().job.$time).toMatchObject({ count: 250, sum: 500, self: 500 });
  expectLoss(live, 'spans', 250 - spans);
});

test('reset clears the counts', () => {
  const { trace, tracer } = liveTrace({ limits: { fields: 0 } });
  tracer.count('n');
  expect(trace.dropped.fields).toBe(1);
  trace.reset();
  expect(trace.dropped).toEqual(nothingDropped());
});

test('a console that writes to the trace, or throws, does no harm', () => {
  const { trace, tracer } = liveTrace({ limits: { listLength: 1 } });
  warn.mockImplementation(() => {
    tracer.push('log', 'warned');
    throw new Error('no warnings allowed');
  });
  tracer.push('log', 1);
  tracer.push('log', 2);
  expect(trace.snapshot()).toEqual({ log: ['warned'] });
});
