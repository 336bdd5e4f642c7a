import { createTrace } from 'json-tracer';
import { KEYS, SAMPLES } from './inputs.ts';
import type { Contenders } from './race.ts';

const one = (): number => 1;

/** Each call on a disabled trace. Their work is to get through the loop, run span bodies, and record nothing. */
export function disabled(): Contenders {
  const trace = createTrace({ name: 'bench', enabled: false });
  const t = trace.tracer;
  const loops: Record<string, (calls: number) => number> = {
    count(calls) {
      let made = 0;
      for (; made < calls; made++) t.zoom(KEYS[made & 3]).count(KEYS[made & 15]);
      return made;
    },
    set(calls) {
      let made = 0;
      for (; made < calls; made++) t.set(KEYS[made & 15], made);
      return made;
    },
    push(calls) {
      let made = 0;
      for (; made < calls; made++) t.push(KEYS[made & 15], made);
      return made;
    },
    observe(calls) {
      let made = 0;
      for (; made < calls; made++) t.observe(KEYS[made & 15], SAMPLES[made & 1023]);
      return made;
    },
    update(calls) {
      let made = 0;
      for (; made < calls; made++) t.update(one);
      return made;
    },
    span(calls) {
      let made = 0;
      for (let i = 0; i < calls; i++) made += t.span(KEYS[i & 15], one);
      return made;
    },
  };
  return Object.fromEntries(
    Object.entries(loops).map(([name, loop]) => {
      let total = 0;
      const contender = {
        loop(calls: number) {
          total += loop(calls);
        },
        done: () => (Object.keys(trace.snapshot()).length ? 0 : total),
      };
      return [`disabled ${name}`, contender];
    }),
  );
}
