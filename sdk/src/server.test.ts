// The built package in a Node process of its own, which has to end by itself.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

async function outputOf(code, firstImport = '') {
  const imports = `${firstImport}
    import { createTrace, ioTracer, runTracer, show } from 'json-tracer';
    import { connectDevtools, connectWorker } from 'json-tracer/devtools';`;
  const options = { cwd: new URL('..', import.meta.url), timeout: 50_000 };
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', imports + code],
    options,
  );
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('on a server a trace works, connects to nothing, and lets the process end', async () => {
  const output = await outputOf(`
    const trace = createTrace({ name: 'server' });
    connectDevtools(trace);
    connectWorker(new EventTarget());
    trace.subscribe(() => trace.tracer.count('heard'));
    await trace.tracer.span('request', async (t) => t.count('queries'));
    trace.tracer.start('never ended');
    process.on('exit', () => console.log(show(trace.snapshot())));`);
  expect(output).toMatchObject({ request: { queries: 1, $time: { count: 1 } }, heard: expect.any(Number) });
});

test('under a simulated DOM the process ends too', async () => {
  const output = await outputOf(`
    Object.assign(globalThis, { document: {}, window: { postMessage: (data) => console.log(show(data)) } });
    connectDevtools(createTrace({ name: 'test' }));`);
  expect(output).toEqual({ 'json-tracer': 'port' });
});

test('with no timers, clock, channels or console, as in a worklet, a trace still counts and times', async () => {
  const missing = 'setTimeout clearTimeout queueMicrotask performance MessageChannel BroadcastChannel crypto console';
  const prelude = `for (const name of '${missing}'.split(' ')) delete globalThis[name];`;
  const code = `
    const trace = createTrace({ name: 'bare', limits: { listLength: 0 } });
    connectDevtools(trace)();
    trace.subscribe(() => {});
    trace.tracer.span('job', (t) => t.push('log', 1));
    process.stdout.write(show(trace.snapshot()));`;
  const output = await outputOf(code, `import 'data:text/javascript,${encodeURI(prelude).replaceAll("'", '%27')}';`);
  expect(output).toMatchObject({ job: { log: [], $time: { count: 1 } } });
});

test('a span neither adds nor hides an unhandled rejection', async () => {
  const output = await outputOf(`
    const unhandled = [];
    process.on('unhandledRejection', (reason) => unhandled.push(reason));
    process.on('exit', () => console.log(show(unhandled.sort())));
    const body = (name) => (t) => {
      t.span('job', () => Promise.reject('caught')).catch(() => {});
      t.span('job', (inner) => inner.span('job', () => Promise.reject('caught'))).catch(() => {});
      t.span('job', (inner) => inner.span('job', () => Promise.reject('lost in ' + name)));
    };
    body('createTrace')(createTrace({ name: 'test' }).tracer);
    ioTracer({}, body('ioTracer'));
    runTracer(() => {}, body('runTracer'));`);
  expect(output).toEqual(['lost in createTrace', 'lost in ioTracer', 'lost in runTracer']);
});
