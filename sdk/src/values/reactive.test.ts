// Storing an app's reactive state shows its values, and makes no effect depend on them.
import { expect, test } from 'vitest';
import { guests } from '../../testing/guests.ts';
import { liveTrace } from '../../testing/runners.ts';
import { ioTracer, toJSON } from '../index.js';
import { previewValue } from './preview.js';

const require = await guests();
const vue = require('vue');
const mobx = require('mobx');
const signals = require('@preact/signals-core');
const solid = require('solid-js/dist/solid.cjs');
const immutable = require('immutable');

const WRITES = {
  set: (t, value) => t.set('state', value),
  push: (t, value) => t.push('states', value),
  update: (t, value) => t.update((dict) => ({ ...dict, state: value })),
  'span values': (t, value) => t.span('job', () => value, { value }),
};

/** Each makes some state that holds 1, the way to change it, and the way to run an effect. */
const LIBRARIES = {
  'Vue reactive': () => {
    const state = vue.reactive({ list: [{ n: 1 }], map: new Map([['n', 1]]) });
    const change = () => [state.list[0].n++, state.list.push(0), state.map.set('m', 2), Object.assign(state, { a: 1 })];
    return { state: vue.readonly(state), json: { list: [{ n: 1 }], map: [['n', 1]] }, change, effect: vue.effect };
  },
  'Vue refs': () => {
    const source = vue.reactive({ n: 1 });
    const ref = vue.ref({ n: 1 });
    const state = { ref, computed: vue.computed(() => source.n), ...vue.toRefs(source), nested: vue.reactive({ ref }) };
    const json = { ref: { n: 1 }, computed: 1, n: 1, nested: { ref: { n: 1 } } };
    const change = () => [source.n++, ref.value.n++, Object.assign(ref, { value: 0 })];
    return { state, json, change, effect: vue.effect };
  },
  MobX: () => {
    const list = mobx.observable([1]);
    const state = { list, map: mobx.observable.map({ n: 1 }), last: mobx.computed(() => list.at(-1)) };
    const change = mobx.action(() => [state.list.push(2), state.map.set('n', 2)]);
    return {
      state,
      json: { list: [1], map: [['n', 1]], last: 1 },
      change,
      effect: mobx.autorun,
      untrack: mobx.untracked,
    };
  },
  'Preact signals': () => {
    const n = signals.signal(1);
    const state = { n, computed: signals.computed(() => n.value) };
    const change = () => n.value++;
    return { state, json: { n: 1, computed: 1 }, change, effect: signals.effect, untrack: signals.untracked };
  },
  Solid: () => {
    const [get, set] = solid.createSignal(1);
    const state = Object.defineProperty({}, 'n', { get, enumerable: true });
    const effect = (run) => solid.createRoot(() => solid.createComputed(run));
    return { state, json: { n: 1 }, change: () => set(2), effect, untrack: solid.untrack };
  },
};

test.each(Object.entries(LIBRARIES))('%s: an effect that stores its state runs once', (_name, make) => {
  const { state, json, change, effect, untrack } = make();
  const { trace, tracer, errors } = liveTrace({ untrack });
  const runs = [];
  for (const [name, write] of Object.entries(WRITES)) effect(() => void (runs.push(name) && write(tracer, state)));
  change();
  expect([runs, errors]).toEqual([Object.keys(WRITES), []]);
  expect(toJSON(trace.snapshot())).toMatchObject({
    state: json,
    states: [json],
    job: { $slowest: [{ result: json }] },
  });
  expect(Object.values(trace.dropped)).toEqual([0, 0, 0, 0, 0]);
});

test("Vue: a stale computed is brought up to date, and still serves the app's own effects", () => {
  const source = vue.ref(1);
  const double = vue.computed(() => source.value * 2);
  const stored = () => ioTracer({}, (t) => t.set('n', double))[1].n;
  expect(stored()).toBe(2);
  source.value = 2;
  expect(stored()).toBe(4);
  const seen = [];
  vue.effect(() => seen.push(double.value));
  source.value = 3;
  expect(seen).toEqual([4, 6]);
});

test('Vue: a preview makes no effect depend on the state', () => {
  const state = vue.reactive({ list: [1], count: vue.ref(1) });
  const previews = [];
  vue.effect(() => previews.push(previewValue(state)));
  Object.assign(state, { count: 2, more: 1 }).list.push(2);
  expect(previews).toEqual([{ list: [1], count: 1 }]);
});

test('an untrack that is no function is reported, and values are still stored', () => {
  const { trace, tracer, errors } = liveTrace({ untrack: true });
  tracer.set('list', [1]);
  expect([trace.snapshot(), errors.map(String)]).toEqual([{ list: [1] }, ['TypeError: untrack is not a function']]);
});

test('Immutable.js: no key of a map is lost', () => {
  const { trace, tracer } = liveTrace();
  const pairs = [
    [{ id: 1 }, 'a'],
    [{ id: 2 }, 'b'],
    [1, 'c'],
    ['1', 'd'],
  ];
  tracer.set('keyed', immutable.OrderedMap(pairs));
  tracer.set('plain', immutable.fromJS({ list: [{ n: 1 }] }));
  expect(trace.snapshot()).toEqual({ keyed: new Map(pairs), plain: { list: [{ n: 1 }] } });
});
