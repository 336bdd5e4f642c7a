/** One thing to time. */
export interface Contender {
  /** Makes `calls` calls. Each contender has a loop of its own, so that none shares type feedback with another. */
  loop(calls: number): void;
  /** Prepares a round, off the clock. */
  open?(): unknown;
  /** Flushes what the round left, on the clock. */
  close?(): unknown;
  /** How many calls have left their mark so far, going by the contender's own output. */
  done(): number | Promise<number>;
}

export type Contenders = Record<string, Contender>;

const ROUND_MS = 150;
const WARM_UP_ROUNDS = 2;

/** Between slices the event loop runs, and with it every flush and export. */
const SLICE_MS = 2;

const { port1, port2 } = new MessageChannel();

function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
}

/** Runs the contenders in turns, and returns the median ns per call of each. Throws if one did not do its work. */
export async function race(contenders: Contenders, rounds: number): Promise<Record<string, number>> {
  const lanes = Object.entries(contenders).map(([name, contender]) => ({
    name,
    contender,
    slice: 1,
    total: 0,
    samplesNs: [] as number[],
  }));
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const lane of lanes) {
      const { name, contender } = lane;
      await contender.open?.();
      let calls = 0;
      const startMs = performance.now();
      for (let sliceStartMs = startMs; sliceStartMs - startMs < ROUND_MS; sliceStartMs = performance.now()) {
        contender.loop(lane.slice);
        calls += lane.slice;
        if (performance.now() - sliceStartMs < SLICE_MS / 2) lane.slice *= 2;
        await nextTask();
      }
      await contender.close?.();
      if (round >= 0) lane.samplesNs.push(((performance.now() - startMs) * 1e6) / calls);
      lane.total += calls;
      const done = await contender.done();
      if (done !== lane.total) throw new Error(`${name} was called ${lane.total} times, but shows ${done}`);
    }
    // So that nobody always inherits the same neighbour's garbage.
    lanes.reverse();
  }
  return Object.fromEntries(lanes.map(({ name, samplesNs }) => [name, median(samplesNs)]));
}

function median(samples: number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1] as number;
}
