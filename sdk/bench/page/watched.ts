import { createTrace } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';
import { PROTOCOL } from 'json-tracer/protocol';
import { Replica } from '../../testing/replica.ts';
import type { Contender } from './race.ts';

/**
 * A contender that writes to a live trace with a reader attached, which takes and acknowledges every batch as the
 * panel does, unless it `stalls`. Its work is judged by `count`, from the tree that those batches build.
 */
export function watched(loopFor: (tracer) => Contender['loop'], count: (tree) => number, stalls = false): Contender {
  const trace = createTrace({ name: 'bench' });
  let texts: string[] = [];
  let disconnect = () => {};
  let ended: Promise<void>;
  return {
    loop: loopFor(trace.tracer),
    open() {
      const { port1, port2: panel } = new MessageChannel();
      const [attached, bye] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
      ended = bye.promise;
      texts = [];
      panel.onmessage = ({ data: { type, trace: id, seq, index, last, text } }) => {
        if (type === 'hello') panel.postMessage({ protocol: PROTOCOL, type: 'attach', trace: id });
        if (type === 'bye') bye.resolve();
        if (type !== 'batch') return;
        texts.push(index ? texts.pop() + text : text);
        if (!last) return;
        if (!stalls) panel.postMessage({ protocol: PROTOCOL, type: 'ack', trace: id, seq });
        attached.resolve();
      };
      disconnect = connectDevtools(trace, { port: port1 });
      return attached.promise;
    },
    close() {
      disconnect();
      return ended;
    },
    done() {
      const replica = new Replica();
      for (const text of texts) replica.apply(JSON.parse(text), []);
      return count(replica.tree);
    },
  };
}

/** The sum of the numbers whose keys start with `name`, at any depth. */
export function sumOf(name: string, tree: object): number {
  return Object.entries(tree).reduce(
    (sum, [key, value]) => sum + (typeof value === 'object' ? sumOf(name, value) : key.startsWith(name) ? value : 0),
    0,
  );
}
