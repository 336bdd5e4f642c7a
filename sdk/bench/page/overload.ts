import { createTrace } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';
import { PROTOCOL } from 'json-tracer/protocol';

/**
 * A trace whose reader attached and then stalled. Resolves to the function that runs it into every limit, `times`
 * times, and returns what was dropped so far.
 */
export async function overload(): Promise<(times: number) => Record<string, number>> {
  const trace = createTrace({ name: 'bench' });
  const { port1, port2: panel } = new MessageChannel();
  connectDevtools(trace, { port: port1 });
  await new Promise<void>((resolve) => {
    panel.onmessage = ({ data }) =>
      data.type === 'hello' ? panel.postMessage({ protocol: PROTOCOL, type: 'attach', trace: data.trace }) : resolve();
  });
  const session = trace.tracer.start('session');
  let next = 0;
  return (times) => {
    // Joined, so that all 100 MB really exist.
    session.set('text', Array(1000).fill('x'.repeat(100_000)).join(''));
    for (const end = next + times; next < end; next++) {
      session.push('log', { id: next });
      session.span('job', Boolean);
      session.start('never ended');
      session.count(`key${next}`);
    }
    return trace.dropped;
  };
}
