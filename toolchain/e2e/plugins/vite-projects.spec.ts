// The shapes of project that other plugins have stumbled on.
import { once } from 'node:events';
import { join } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect } from '@playwright/test';
import { buildSync } from 'esbuild';
import { WebSocket } from 'ws';
import { freePort } from '../../../testing/node-process.ts';
import { installStack } from '../../../testing/stack.ts';
import { installedTarball } from '../../../testing/stack-project.ts';
import { indexHtml, viteConfig } from '../../../testing/vite-app.ts';
import { findFunction } from '../find-function.ts';
import { test } from './app-test.ts';
import { CART, REACT_COUNTER, REACT_MAIN } from './apps/counter.ts';
import {
  CART_FUNCTIONS,
  callsAt,
  checkCounter,
  expectFunctions,
  expectRenders,
  reportAt,
  watchPage,
} from './checks.ts';
import { mapIn } from './source-maps.ts';

test.use({ ignoreHTTPSErrors: true });

const ODD_CODE = `
interface Unused {}

function logged(_target: object, _key: string, descriptor: PropertyDescriptor) {
  return descriptor;
}

export class Shop {
  @logged
  buy(count: number) {
    return count;
  }

  'say "it\\'s"\\n</script>'() {
    return 1;
  }
}

export function fail(): never {
  const reason: string = 'on purpose'; throw new Error(reason);
}
`;

test('plain TypeScript over HTTPS, with a base and a strict CSP', async ({ apps, page }) => {
  const project = await apps.project('vite', {
    'vite.config.js': `
      import ssl from '@vitejs/plugin-basic-ssl';
      import jsonTracer from 'json-tracer/vite';
      export default {
        base: '/shop/',
        plugins: [ssl(), jsonTracer({ overlay: true, packages: ['no-such-package'] })],
        server: { headers: { 'content-security-policy': "default-src 'self'; img-src data:; worker-src blob:" } },
      };`,
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'index.html': indexHtml('/src/main.ts'),
    'src/main.ts': `
      import { totalOf } from './cart';
      import { fail, Shop } from './odd';
      totalOf(new Shop().buy(1) + new Shop()['say "it\\'s"\\n</script>']());
      Object.assign(window, { fail });`,
    'src/cart.ts': CART,
    'src/odd.ts': ODD_CODE,
    'src/broken.js': 'export const broken = () => { let let; ) };',
  });
  const { url, origin, tracerUrl, process } = await apps.vite(project);
  const fetchText = async (address: string) => (await page.request.get(new URL(address, url).href)).text();
  const seen = watchPage(page);
  const scripts: string[] = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  await page.goto(url);
  expect(tracerUrl).toMatch(/^https:/);

  await expect.poll(() => callsAt(origin)).toMatchObject({ parse: 2 });
  const report = await reportAt(origin);
  expectFunctions(report, CART, 'src/cart.ts', CART_FUNCTIONS);
  expectFunctions(report, ODD_CODE, 'src/odd.ts', [
    ['logged', 'function logged'],
    ['Shop.buy', 'buy(count'],
    ['Shop.say "it\'s"\n</script>', 'say "it'],
  ]);
  expect(report.functions.find(({ name }) => name === 'Shop.buy').slowest[0].values).toEqual({ count: 1 });

  await test.step("a stack leads to the author's column, and our modules are on the ignore list", async () => {
    const stack = await page.evaluate('try { fail() } catch (error) { error.stack }');
    const [, line, column] = /at fail .*odd\.ts:(\d+):(\d+)/.exec(stack).map(Number);
    const map = new TraceMap(mapIn(await fetchText('src/odd.ts')));
    const place = originalPositionFor(map, { line, column: column - 1 });
    expect(ODD_CODE.split('\n')[place.line - 1].slice(place.column)).toBe('new Error(reason);');

    const ours = scripts.filter((script) => script.includes('virtual:json-tracer'));
    expect(ours).toHaveLength(2);
    for (const script of ours)
      expect(mapIn(await fetchText(script))).toMatchObject({ sources: [expect.any(String)], ignoreList: [0] });
  });

  await page.getByRole('button', { name: 'Tracer' }).click();
  await findFunction(page.frameLocator('iframe'), 'Shop.buy');
  expect(seen).toEqual({ loads: 1, problems: [] });

  await test.step('what cannot be traced is said once', async () => {
    for (const query of ['', '?again']) await fetchText(`src/broken.js${query}`);
    await process.printed(/broken\.js is left untraced\. It could not be parsed at line 1/);
    await process.stop();
    expect(process.output.match(/is left untraced/g)).toHaveLength(1);
    expect(process.output.match(/`packages` names "no-such-package", which is not installed/g)).toHaveLength(1);
  });
});

test('gpu.js, which parses a function, works given the ignore comment', async ({ apps, page }) => {
  const project = await apps.project('vite', {
    'vite.config.js': viteConfig(),
    'index.html': indexHtml('/main.js', '<script src="/node_modules/gpu.js/dist/gpu-browser.min.js"></script>'),
    'main.js': `
      function run(source) {
        try {
          return [...new (GPU.GPU ?? GPU)({ mode: 'cpu' }).createKernel(source, { output: [2] })(3)].join();
        } catch {
          return 'refused';
        }
      }
      // json-tracer-ignore
      function ignored(n) { return n * this.thread.x; }
      function traced(n) { return n * this.thread.x; }
      document.body.append(run(ignored), ' ', run(traced));`,
  });
  await page.goto((await apps.vite(project)).url);
  await expect(page.locator('body')).toHaveText('0,3 refused');
});

test('Vite as middleware, for a page from another server that its CORS rules accept', async ({ apps, page, serve }) => {
  const vite = `http://127.0.0.1:${await freePort()}`;
  const backend = await serve({
    '/': `<!doctype html><link rel="icon" href="data:,"><div id="root"></div>
      <script type="module" src="${vite}/src/main.tsx"></script>`,
  });
  const project = await apps.project('vite', {
    'server.js': `
      import { createServer } from 'node:http';
      import react from '@vitejs/plugin-react';
      import jsonTracer from 'json-tracer/vite';
      import { createServer as createVite } from 'vite';
      const server = createServer((request, response) => vite.middlewares(request, response));
      const vite = await createVite({
        appType: 'custom',
        plugins: [react(), jsonTracer()],
        optimizeDeps: { entries: ['src/main.tsx'] },
        server: { middlewareMode: true, hmr: { server }, cors: { origin: ['${backend}', /\\.shop\\.test$/] } },
      });
      server.listen(${new URL(vite).port}, '127.0.0.1', () => console.log('Listening'));`,
    // react-dom is loaded before Vite's client, and before any traced code.
    'src/main.tsx': `import 'react-dom/client';\nimport '@vitejs/plugin-react/preamble';${REACT_MAIN}`,
    'src/counter.tsx': REACT_COUNTER,
    'src/cart.ts': CART,
  });
  const server = apps.run(project.folder, ['server.js']);
  await server.printed(/Listening/);
  expectRenders(await checkCounter(page, { project, url: backend, server: vite }));
  expect(server.output).toContain(`${vite}/__json-tracer/?token=`);

  async function accepts(origin: string) {
    const socket = new WebSocket(`${vite.replace('http', 'ws')}/__json-tracer/offer`, { origin });
    return once(socket, 'open').then(
      () => socket.terminate() ?? true,
      () => false,
    );
  }
  const origins = ['http://www.shop.test', 'http://other.test', 'http://localhost:1'];
  expect(await Promise.all(origins.map(accepts))).toEqual([true, false, false]);
});

test('a pnpm workspace, with a space in its path, where only the app depends on us', async ({ apps, page }) => {
  const [stack, installed] = await Promise.all([installStack('vite'), installedTarball()]);
  const dependencies = {
    'json-tracer': `file:${join(installed, 'json-tracer')}`,
    vite: `link:${join(stack, 'node_modules/vite')}`,
    cart: 'workspace:*',
    built: 'workspace:*',
  };
  const project = await apps.project(undefined, {
    'pnpm-workspace.yaml': "packages: ['my apps/*', 'my packages/*']\nupdateNotifier: false",
    'my apps/web/package.json': JSON.stringify({ name: 'web', type: 'module', dependencies }),
    'my apps/web/vite.config.js': viteConfig(),
    'my apps/web/index.html': indexHtml('/main.js'),
    'my apps/web/main.js': "import { totalOf } from 'cart'; import { twice } from 'built'; totalOf(twice(1));",
    'my packages/cart/package.json': '{ "name": "cart", "type": "module", "exports": "./cart.ts" }',
    'my packages/cart/cart.ts': CART,
    'my packages/built/package.json': '{ "name": "built", "type": "module", "exports": "./dist/index.js" }',
    'my packages/built/src/index.ts': "import { add } from './add';\n\nexport const twice = (n: number) => add(n, n);",
    'my packages/built/src/add.ts': 'type N = number;\nexport const add = (a: N, b: N) => a + b;',
  });
  const absWorkingDir = project.path('my packages/built');
  buildSync({
    absWorkingDir,
    entryPoints: ['src/index.ts'],
    outdir: 'dist',
    bundle: true,
    format: 'esm',
    sourcemap: true,
  });
  const pnpm = join(stack, 'node_modules/pnpm/bin/pnpm.cjs');
  await apps.run(project.folder, [pnpm, 'install', '--ignore-scripts', '--prefer-offline']).succeeded();

  const { url, origin } = await apps.vite(project, { folder: 'my apps/web' });
  const seen = watchPage(page);
  await page.goto(url);
  await expect.poll(() => callsAt(origin)).toMatchObject({ parse: 2 });
  const { functions } = await reportAt(origin);
  expect(functions.map(({ id, line }) => `${id} at ${line}`)).toEqual(
    expect.arrayContaining([
      'parse (../../my packages/cart/cart.ts) at 12',
      'twice (../../my packages/built/src/index.ts) at 3',
      'add (../../my packages/built/src/add.ts) at 2',
    ]),
  );
  expect(seen).toEqual({ loads: 1, problems: [] });
});
