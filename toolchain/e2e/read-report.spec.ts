import { expect, readReport, readTrace } from '@json-tracer/toolchain/playwright';
import { app, test } from '../../testing/site.ts';

const PRELUDE = `
  import { createTrace } from 'json-tracer';
  import { connectDevtools, connectWorker } from 'json-tracer/devtools';
  const trace = createTrace({ name: globalThis.document ? 'app' : 'jobs' });
  connectDevtools(trace);
  const run = (key, ms, values) => trace.tracer.start(key, 0, values).end(ms);
  Object.assign(globalThis, { trace, run });
`;

const figures = ({ functions }) => functions.map(({ trace, name, calls, selfMs }) => [trace, name, calls, selfMs]);

test('it has the page and its workers, and with `since` only what came after', async ({ page, serve }) => {
  const lazy = '<div style="height: 99999px"></div><iframe loading="lazy" src="/never"></iframe>';
  const code = `${PRELUDE} run('parse', 100); run('load', 30); connectWorker(new Worker('/worker.js', { type: 'module' }));`;
  await page.goto(await serve({ ...app(code, lazy), '/worker.js': `${PRELUDE} run('sort', 50);` }));
  await readTrace(page, 'jobs', { timeout: 20_000 });
  const since = await readReport(page);
  expect(since).toMatchObject({ format: 'json-tracer-report', version: 1, renders: [], interactions: [] });
  expect(figures(since)).toEqual([
    ['app', 'parse', 1, 100],
    ['jobs', 'sort', 1, 50],
    ['app', 'load', 1, 30],
  ]);

  await page.evaluate(() => run('parse', 4) ?? run('parse', 4));
  const after = await readReport(page, { since });
  expect(figures(after)).toEqual([['app', 'parse', 2, 8]]);
  expect(after.functions[0].p95Ms).toBeLessThan(5);
  expect(figures(await readReport(page, { since: after }))).toEqual([]);
  expect(figures(await readReport(page, { since }))).toEqual(figures(after));

  await page.evaluate(() => trace.reset() ?? run('parse', 7));
  const afterReset = await readReport(page, { since });
  expect(figures(afterReset)).toEqual([['app', 'parse', 1, 7]]);
  expect(afterReset.warnings).toContainEqual(expect.stringContaining('"app" was reloaded, reset or ended'));
  await page.reload();
  expect(figures(await readReport(page, { since }))).toContainEqual(['app', 'parse', 1, 100]);
});

test('readReport and readTrace hold values only when asked', async ({ page, serve }) => {
  await page.goto(await serve(app(`${PRELUDE} run('search', 5, { query: 'red shoes' });`)));
  expect((await readReport(page)).functions[0].slowest).toEqual([{ ms: 5 }]);
  expect(JSON.stringify(await readTrace(page, 'app'))).not.toContain('red shoes');
  const slowest = [{ ms: 5, values: { query: 'red shoes' } }];
  expect((await readReport(page, { values: true })).functions[0].slowest).toEqual(slowest);
  expect((await readTrace(page, 'app', { values: true })).search.$slowest).toMatchObject(slowest);
});

test('wrong arguments and a closed page are named as the cause', async ({ page }) => {
  await expect(readReport(page.locator('p'))).rejects.toThrow('takes a page or a frame');
  await expect(readReport(page, { since: { functions: [] } })).rejects.toThrow('result of an earlier readReport');
  await page.close();
  await expect(readReport(page)).rejects.toThrow('the page is closed');
});
