import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { follow } from '../../testing/follow.ts';
import { guests } from '../../testing/guests.ts';
import { liveTrace } from '../../testing/runners.ts';
import { ioTracer, toJSON } from '../index.js';
import { traceStore } from './index.js';

const require = await guests();
const { createStore } = require('zustand/vanilla');
const { configureStore, createSlice } = require('@reduxjs/toolkit');

function mirrored(initial) {
  const live = liveTrace();
  const store = createStore(() => initial);
  return { ...live, store, stop: traceStore(live.tracer, store) };
}

test('a zustand store is mirrored without its actions, until it is stopped', () => {
  const { trace, tracer, errors } = liveTrace();
  const store = createStore((set) => ({
    items: [],
    handlers: { list: [() => {}], byName: new Map([['a', () => {}]]) },
    add: (item) => set((state) => ({ items: [...state.items, item] })),
  }));
  tracer.zoom('cart').count('renders');
  const stop = traceStore(tracer.zoom('cart'), store);
  store.getState().add({ id: 1, onRemove() {} });
  stop();
  store.getState().add({ id: 2 });
  const cart = { renders: 1, items: [{ id: 1 }], handlers: { list: [], byName: new Map() } };
  expect([trace.snapshot(), errors]).toEqual([{ cart }, []]);
});

test('a Redux Toolkit store is mirrored, and a reader gets only the field that changed', () => {
  const todos = createSlice({
    name: 'todos',
    initialState: { byId: { a: { done: false, text: 'Buy' }, b: { done: false, text: 'Sell' } } },
    reducers: {
      finish: (state, { payload }) => void Object.assign(state.byId[payload], { done: true }),
      remove: (state, { payload }) => void delete state.byId[payload],
    },
  });
  const store = configureStore({ reducer: { todos: todos.reducer } });
  const { trace, tracer } = liveTrace();
  traceStore(tracer, store);
  const { replica, sync } = follow(trace);
  sync();
  store.dispatch(todos.actions.finish('b'));
  expect(sync().values).toEqual([expect.any(Number), true]);
  for (const id of 'ab') store.dispatch(todos.actions.remove(id));
  sync();
  expect(replica.tree).toEqual({ todos: { byId: {} } });
});

test('what is still the same object is not read again, in a dict or in a list that moves', () => {
  const read = vi.fn(() => 1);
  const watched = () => Object.defineProperty({}, 'n', { get: read, enumerable: true });
  const { trace, store } = mirrored({ page: { fixed: watched(), list: [watched()], count: 0 } });
  read.mockClear();
  store.setState(({ page }) => ({ page: { ...page, list: [{ n: 0 }, ...page.list], count: 1 } }));
  expect(trace.snapshot()).toEqual({ page: { fixed: { n: 1 }, list: [{ n: 0 }, { n: 1 }], count: 1 } });
  expect(read).not.toHaveBeenCalled();
});

test('secrets are hidden, at the start and in every change', () => {
  const jwt = 'eyJhbGciOiJub25lIn0.eyJhIjoxfQ.';
  const { trace, store } = mirrored({ user: { name: 'Ann', token: 'a' }, cookies: { id: 1 }, setToken() {} });
  expect(trace.snapshot()).toEqual({ user: { name: 'Ann', token: '[hidden]' }, cookies: '[hidden]' });
  store.setState({ user: { name: jwt, token: 'b', seen: ['/a?b=c'] }, cookies: { id: 2 } });
  expect(trace.snapshot()).toEqual({
    user: { name: '[hidden]', token: '[hidden]', seen: ['/a?[hidden]'] },
    cookies: '[hidden]',
  });
});

test('after any changes the tree is what mirroring the last state alone gives', () => {
  const key = fc.constantFrom('a', 'b', 'token', '__proto__');
  const { value, record } = fc.letrec((tie) => ({
    record: fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 'text', undefined, null, () => {}, new Date(1)),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('record'),
      tie('record'),
    ),
  }));
  const withPart = (whole, [first, ...rest], part) =>
    first === undefined
      ? part
      : { ...(whole?.constructor === Object && whole), [first]: withPart(whole?.[first], rest, part) };
  const changes = fc.array(fc.tuple(fc.array(key, { minLength: 1, maxLength: 3 }), value));
  fc.assert(
    fc.property(record, changes, (initial, steps) => {
      const { trace, store, errors } = mirrored(initial);
      for (const [path, part] of steps) store.setState(withPart(store.getState(), path, part), true);
      expect([trace.snapshot(), errors]).toStrictEqual([mirrored(store.getState()).trace.snapshot(), []]);
    }),
  );
});

test('a reset brings the whole state back, and disposing leaves the store', () => {
  const { trace, tracer, store } = mirrored({ a: { b: 1 } });
  tracer.count('other');
  trace.reset();
  expect(trace.snapshot()).toEqual({ a: { b: 1 } });
  const getState = vi.spyOn(store, 'getState');
  trace.dispose();
  store.setState({ a: 2 });
  expect(getState).not.toHaveBeenCalled();
});

test('a state with a cycle, and one that is no object, are shown', () => {
  const looped = (n) => {
    const node = { n };
    return Object.assign(node, { self: node });
  };
  const { trace, store } = mirrored({ node: looped(1) });
  store.setState({ node: looped(2) });
  expect(toJSON(trace.snapshot()).node).toMatchObject({ n: 2 });
  store.setState(7, true);
  expect(trace.snapshot()).toEqual({ state: 7 });
});

test('the pure runners mirror too', () => {
  const store = createStore(() => ({ a: { n: 0 } }));
  const [, tree] = ioTracer({}, (t) => {
    traceStore(t, store);
    store.setState({ a: { n: 1 } });
  });
  expect(tree).toEqual({ a: { n: 1 } });
});

test('what is no store goes to onError, and a disabled trace subscribes to nothing', () => {
  const { tracer, errors } = liveTrace();
  traceStore(tracer, {})();
  expect(errors.map(String)).toEqual(['TypeError: traceStore: the store must have getState and subscribe']);
  traceStore(liveTrace({ enabled: false }).tracer, { getState: expect.unreachable, subscribe: expect.unreachable })();
});
