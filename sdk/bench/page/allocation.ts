import { KEYS, SAMPLES } from './inputs.ts';
import type { Contenders } from './race.ts';
import { sumOf, watched } from './watched.ts';

/** The calls that should allocate nothing, and those that must make a tracer, which show that the measure can see it. */
export function allocation(): Contenders {
  const setting = (loopFor): ReturnType<typeof watched> =>
    watched(
      (t) => {
        const loop = loopFor(t);
        return (calls) => {
          loop(calls);
          t.count('calls', calls);
        };
      },
      (tree) => (KEYS.every((key) => key in tree) ? tree.calls : 0),
    );
  return {
    '`count`': watched(
      (t) => (calls) => {
        for (let i = 0; i < calls; i++) t.count(KEYS[i & 15]);
      },
      (tree) => sumOf('key', tree),
    ),
    '`observe`': watched(
      (t) => (calls) => {
        for (let i = 0; i < calls; i++) t.observe(KEYS[i & 15], SAMPLES[i & 1023]);
      },
      (tree) => sumOf('count', tree),
    ),
    '`set` of a float': setting((t) => (calls) => {
      for (let i = 0; i < calls; i++) t.set(KEYS[i & 15], SAMPLES[i & 1023]);
    }),
    '`set` of a string': setting((t) => (calls) => {
      for (let i = 0; i < calls; i++) t.set(KEYS[i & 15], KEYS[(i >> 4) & 15]);
    }),
    '`span`': watched(
      (t) => (calls) => {
        for (let i = 0; i < calls; i++) t.span(KEYS[i & 15], Boolean);
      },
      (tree) => sumOf('count', tree),
    ),
    '`span` inside another': watched(
      (t) => {
        const outer = t.start('outer');
        return (calls) => {
          for (let i = 0; i < calls; i++) outer.span(KEYS[i & 15], Boolean);
        };
      },
      (tree) => sumOf('count', tree),
    ),
    // Inside a span, each `zoom` makes a tracer like the one that a span hands out.
    'a tracer alone': watched(
      (t) => {
        const outer = t.start('outer');
        const held = [];
        return (calls) => {
          for (let i = 0; i < calls; i++) held[i & 15] = outer.zoom(KEYS[i & 15]);
          t.count('calls', calls);
        };
      },
      (tree) => tree.calls ?? 0,
    ),
  };
}
