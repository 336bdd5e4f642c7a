// One change to a store of a thousand fields, and to one of a hundred thousand.
import { traceStore } from 'json-tracer/store';
import type { Contender, Contenders } from './race.ts';
import { sumOf, watched } from './watched.ts';

/** `widths` says how many keys the dicts of each level have. */
function stateOf([width, ...below]: number[]): object | number {
  if (width === undefined) return 0;
  return Object.fromEntries(Array.from({ length: width }, (_, i) => [`key${i}`, stateOf(below)]));
}

/** The state with one of its fields, which `pick` chooses, one higher. */
function incremented(state, [width, ...below]: number[], pick: number): object | number {
  if (width === undefined) return state + 1;
  const key = `key${pick % width}`;
  return { ...state, [key]: incremented(state[key], below, Math.floor(pick / width)) };
}

/** The changes go round `fieldCount` scattered fields. The store's own update is counted in, as it is in an app. */
function changing(widths: number[], fieldCount: number, mirror: (tracer, store) => unknown): Contender {
  return watched(
    (t) => {
      let state = stateOf(widths);
      let listener: () => void;
      let changes = 0;
      const subscribe = (next: () => void): (() => void) => {
        listener = next;
        return () => {};
      };
      mirror(t, { getState: () => state, subscribe });
      return (calls) => {
        for (let i = 0; i < calls; i++) {
          state = incremented(state, widths, (changes++ % fieldCount) * 7919);
          listener();
        }
      };
    },
    (tree) => sumOf('key', tree),
  );
}

export function stores(): Contenders {
  return {
    narrowSmall: changing([10, 10, 10], 16, traceStore),
    narrowLarge: changing([10, 10, 10, 10, 10], 16, traceStore),
    wideSmall: changing([10, 100], 16, traceStore),
    wideLarge: changing([10, 100, 100], 16, traceStore),
    everySmall: changing([10, 10, 10], 1000, traceStore),
    everyLarge: changing([10, 10, 10, 10, 10], 100_000, traceStore),
    whole: changing([10, 10, 10, 10, 10], 16, (t, store) => store.subscribe(() => t.set('state', store.getState()))),
  };
}
