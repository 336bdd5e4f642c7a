import { readFileSync } from 'node:fs';
import { expect, readTrace } from '@json-tracer/toolchain/playwright';
import { NodeProcess } from '../../testing/node-process.ts';
import { test } from '../../testing/site.ts';
import { command, run } from '../testing/command.ts';

const SCRIPT = readFileSync(new URL('../dist/script/json-tracer.js', import.meta.url), 'utf8');

/** With no charset, as a plain file server may send it. */
const asIs = (code) => (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(code);

test('one file gives a page and its worker the SDK, under a strict policy and with one global', async ({
  page,
  serve,
}) => {
  const server = new NodeProcess('.', [command, 'serve', '--port=0']);
  try {
    const [address] = await server.printed(/http:\/\/127\.0\.0\.1:\d+/);
    const routes = {
      '/': '<script src="/before.js"></script><script src="/json-tracer.js"></script><script src="/page.js"></script>',
      '/module': '<script type="module" src="/json-tracer.js"></script>',
      '/json-tracer.js': asIs(SCRIPT),
      '/before.js': asIs('const globalsBefore = Object.keys(window);'),
      '/page.js': asIs(`
        const trace = jsonTracer.createTrace({ name: 'page' });
        jsonTracer.connectDevtools(trace);
        jsonTracer.connectRemote(trace, '${address}');
        jsonTracer.connectWorker(new Worker('/worker.js'));
        jsonTracer.traceBrowser(trace.tracer.zoom('browser'));
        trace.tracer.start('load', 0).end(40);`),
      '/worker.js': asIs(`
        importScripts('/json-tracer.js');
        jsonTracer.connectDevtools(jsonTracer.createTrace({ name: 'jobs', initial: { done: 7 } }));`),
    };
    const policy = `default-src 'self'; connect-src ${address.replace('http', 'ws')}`;
    const origin = await serve(routes, { 'content-security-policy': policy });
    await page.goto(origin);

    expect(await page.evaluate(() => Object.keys(window).filter((name) => !globalsBefore.includes(name)))).toEqual([
      'jsonTracer',
    ]);
    expect(await readTrace(page, 'jobs', { timeout: 20_000 })).toEqual({ done: 7 });
    await expect.poll(async () => (await readTrace(page, 'page')).browser?.vitals).toHaveProperty('TTFB');
    await expect.poll(() => run(['report', address]).stdout).toMatch(/40 ms.* load +trace "page"/);
    expect(await page.pageErrors()).toEqual([]);

    await page.goto(`${origin}/module`);
    expect(await page.evaluate(() => jsonTracer.show(jsonTracer.insert('a', 1, jsonTracer.empty())))).toContain('"a"');
  } finally {
    await server.stop();
  }
  // So it reads the same whatever charset the page has.
  expect(SCRIPT).toMatch(/^[\t\n -~]*$/);
});
