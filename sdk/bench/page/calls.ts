// Each of the tracer's calls, and what one would write in its place.
import { enablePatches, produceWithPatches } from 'immer';
import { compose, createTrace, empty, fields, over } from 'json-tracer';
import { bareSpan } from './bare-span.ts';
import { disabled } from './disabled.ts';
import { KEYS, SAMPLES } from './inputs.ts';
import { otelMeter, otelTracer } from './open-telemetry.ts';
import type { Contender, Contenders } from './race.ts';
import { sumOf, watched } from './watched.ts';

const increment = (n: number): number => n + 1;
const body = (): void => {};
const { accessOr } = fields();
const threeDeep = ['a', 'b', 'c'].map((key) => accessOr(key, empty())).reduce(compose);
const LENSES = KEYS.map((key) => compose(threeDeep, accessOr(key, 0)));

function spanAlone(): Contender {
  const { tracer: t, snapshot } = createTrace({ name: 'bench' });
  return {
    loop(calls) {
      for (let i = 0; i < calls; i++) t.span(KEYS[i & 15], body);
    },
    done: () => sumOf('count', snapshot()),
  };
}

const ours = (): Contenders => ({
  count: watched(
    (t) => (calls) => {
      for (let i = 0; i < calls; i++) t.count(KEYS[i & 15]);
    },
    (tree) => sumOf('key', tree),
  ),
  zoomed: watched(
    (t) => (calls) => {
      for (let i = 0; i < calls; i++) {
        const place = t.zoom(KEYS[i & 3]).zoom(KEYS[(i >> 2) & 3]);
        place.zoom(KEYS[(i >> 4) & 3]).count('hits');
      }
    },
    (tree) => sumOf('hits', tree),
  ),
  observe: watched(
    (t) => (calls) => {
      for (let i = 0; i < calls; i++) t.observe(KEYS[i & 15], SAMPLES[i & 1023]);
    },
    (tree) => sumOf('count', tree),
  ),
  span: watched(
    (t) => (calls) => {
      for (let i = 0; i < calls; i++) t.span(KEYS[i & 15], body);
    },
    (tree) => sumOf('count', tree),
  ),
  spanWithValues: watched(
    (t) => (calls) => {
      for (let i = 0; i < calls; i++) t.span(KEYS[i & 15], body, { key: KEYS[i & 15] });
    },
    (tree) => sumOf('count', tree),
  ),
  spanAlone: spanAlone(),
  update: watched(
    (t) => (calls) => {
      for (let i = 0; i < calls; i++) t.update(over(LENSES[i & 15], increment));
    },
    (tree) => sumOf('key', tree),
  ),
});

const PEERS: Record<string, () => Contender> = {
  map() {
    const map = new Map(KEYS.map((key) => [key, { n: 0 }]));
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) map.get(KEYS[i & 15]).n++;
      },
      done: () => sumOf('n', [...map.values()]),
    };
  },
  otelCounter() {
    const { meter, recorded } = otelMeter();
    const counters = KEYS.map((key) => meter.createCounter(key));
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) counters[i & 15].add(1);
      },
      done: recorded,
    };
  },
  otelAttributes() {
    const { meter, recorded } = otelMeter();
    const counter = meter.createCounter('hits');
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++)
          counter.add(1, { a: KEYS[i & 3], b: KEYS[(i >> 2) & 3], c: KEYS[(i >> 4) & 3] });
      },
      done: recorded,
    };
  },
  otelHistogram() {
    const { meter, recorded } = otelMeter();
    const histograms = KEYS.map((key) => meter.createHistogram(key));
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) histograms[i & 15].record(SAMPLES[i & 1023]);
      },
      done: recorded,
    };
  },
  clock() {
    let inOrder = 0;
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) {
          const startMs = performance.now();
          if (performance.now() >= startMs) inOrder++;
        }
      },
      done: () => inOrder,
    };
  },
  /** The floor for any span: reading the global is a further call into the browser, which the SDK saves. */
  heldClock() {
    const clock = performance;
    let inOrder = 0;
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) {
          const startMs = clock.now();
          if (clock.now() >= startMs) inOrder++;
        }
      },
      done: () => inOrder,
    };
  },
  bareSpan: () => bareSpan(body),
  otelSpan() {
    const { tracer, flush, exported } = otelTracer();
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) tracer.startSpan(KEYS[i & 15]).end();
      },
      close: flush,
      done: exported,
    };
  },
  measure() {
    const clock = performance;
    let entries = 0;
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++) clock.measure(KEYS[i & 15], { start: clock.now() });
      },
      done() {
        entries += performance.getEntriesByType('measure').length;
        performance.clearMeasures();
        return entries;
      },
    };
  },
  immer() {
    enablePatches();
    let state = { a: { b: { c: Object.fromEntries(KEYS.map((key) => [key, 0])) } } };
    return {
      loop(calls) {
        for (let i = 0; i < calls; i++)
          [state] = produceWithPatches(state, (draft) => void draft.a.b.c[KEYS[i & 15]]++);
      },
      done: () => sumOf('key', state),
    };
  },
};

export function calls(): Contenders {
  return {
    ...ours(),
    ...Object.fromEntries(Object.entries(PEERS).map(([name, make]) => [name, make()])),
    ...disabled(),
  };
}
