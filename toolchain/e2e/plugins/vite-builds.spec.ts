import { readReport } from '@json-tracer/toolchain/playwright';
import { expect } from '@playwright/test';
import { binOf } from '../../../scripts/run.js';
import { indexHtml } from '../../../testing/vite-app.ts';
import { test } from './app-test.ts';
import { CART, REACT_COUNTER, REACT_MAIN } from './apps/counter.ts';
import { CART_FUNCTIONS, expectFunctions, filesIn, watchPage } from './checks.ts';

const APP = {
  'vite.config.js': `
    import react from '@vitejs/plugin-react';
    import jsonTracer from 'json-tracer/vite';
    const { OPTIONS = '{}' } = process.env;
    export default {
      plugins: [react(), OPTIONS !== 'none' && jsonTracer(JSON.parse(OPTIONS))],
      build: { sourcemap: true },
    };`,
  'index.html': indexHtml('/src/main.tsx'),
  'src/main.tsx': `${REACT_MAIN}new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });`,
  'src/worker.ts': 'postMessage((function inWorker() { return 1; })());',
  'src/counter.tsx': REACT_COUNTER,
  'src/cart.ts': CART,
};

for (const [title, stack] of [
  ['Vite 5', 'vite-older'],
  ['Vite 8', 'vite'],
]) {
  test(`${title}: a build is the same byte for byte, unless \`build\` is set`, async ({ apps, page }) => {
    // With no `type`, Vite requires the configuration, and so us.
    const project = await apps.project(stack, { ...APP, 'package.json': '{}' });
    const vite = (args: string[], options: string) =>
      apps.run(project.folder, ['node_modules/vite/bin/vite.js', ...args], { OPTIONS: options });
    async function build(options: string) {
      await vite(['build'], options).succeeded();
      return filesIn(project.path('dist'));
    }
    expect(await build('{ "packages": ["scheduler"], "overlay": true }')).toEqual(await build('none'));

    await build('{ "build": true }');
    const [, url] = await vite(['preview', '--host=127.0.0.1', '--port=0'], '{ "build": true }').printed(
      /Local: +(\S+)\n/,
    );
    const seen = watchPage(page);
    await page.goto(url);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect(page.getByText('Total 11')).toBeVisible();
    const report = await readReport(page, { values: true });
    expectFunctions(report, CART, 'src/cart.ts', CART_FUNCTIONS);
    const parse = report.functions.find(({ name }) => name === 'parse');
    expect(parse.calls).toBe(2);
    expect(parse.slowest.filter(({ values }) => values)).toEqual([]);
    expect(report.renders.some(({ updates }) => updates === 1)).toBe(true);
    await expect.poll(async () => (await readReport(page)).functions.map(({ name }) => name)).toContain('inWorker');
    expect(seen.problems).toEqual([]);
  });
}

test('beside a dev server, a second one and Vitest start and end, and Vitest sees untouched code', async ({ apps }) => {
  const project = await apps.project('vite', {
    ...APP,
    'second.js': `
      import { createServer } from 'vite';
      const server = await createServer({ server: { host: '127.0.0.1', port: 0 }, cacheDir: 'node_modules/.second' });
      await server.listen();
      const { code } = await server.transformRequest('/src/cart.ts');
      const ssr = await server.transformRequest('/src/cart.ts', { ssr: true });
      const panel = await fetch(server.resolvedUrls.local[0] + '__json-tracer/');
      console.log(JSON.stringify([code.includes('json-tracer/runtime'), ssr.code.includes('json-tracer/runtime'), panel.status]));
      await server.close();`,
    'cart.test.js': `
      import { parse } from './src/cart';
      test('parse', () => expect(String(parse).replace(/\\s+/g, ' ')).toBe('function parse(text) { return { price: Number(text) }; }'));`,
    // Unlike Node's, this environment has its code transformed as a browser's.
    'web.js': "export default { name: 'web', viteEnvironment: 'client', setup: () => ({ teardown() {} }) };",
  });
  await apps.vite(project);
  const [second, vitest] = await Promise.all([
    apps.run(project.folder, ['second.js']).succeeded(),
    apps
      .run(project.folder, [binOf('vitest'), 'run', '--globals', '--environment=./web.js', '--mode=development'])
      .succeeded(),
  ]);
  expect(second).toContain('[true,false,200]');
  expect(vitest).toMatch(/Tests +1 passed/);
  expect(vitest).not.toContain('Tracer:');
});
