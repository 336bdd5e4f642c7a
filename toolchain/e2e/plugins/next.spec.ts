import { expect } from '@playwright/test';
import { freePort } from '../../../testing/node-process.ts';
import { findFunction } from '../find-function.ts';
import { type Apps, test } from './app-test.ts';
import { CART, REACT_COUNTER } from './apps/counter.ts';
import { callsAt, checkCounter, expectRenders, filesIn } from './checks.ts';

/** Next.js would otherwise ask the registry about upgrades. */
const OFFLINE = 'agentRules: false, experimental: { agentUpgrade: false }';

/** Both routers, each with a counter of its own to edit. */
const APP = {
  'package.json': '{}',
  'app/layout.tsx': `
    export const metadata = { icons: 'data:,' };
    export default function Layout({ children }: { children: React.ReactNode }) {
      return <html><body>{children}</body></html>;
    }`,
  'app/page.tsx': `
    import Counter from './counter';
    export default function OnTheServer() { return <Counter />; }`,
  'app/counter.tsx': REACT_COUNTER,
  'app/cart.ts': CART,
  'pages/old.tsx': `
    import Head from 'next/head';
    import { existsSync } from 'node:fs';
    import Counter from '../old/counter';
    export const getServerSideProps = async () => ({ props: { isThere: existsSync('.') } });
    export default function Old() { return <><Head><link rel="icon" href="data:," /></Head><Counter /></>; }`,
  'old/counter.tsx': REACT_COUNTER,
  'old/cart.ts': CART,
};

const moduleConfig = (fields = '', options = '{ overlay: true }') => `
  import { withJsonTracer } from 'json-tracer/next';
  export default withJsonTracer({ ${OFFLINE}, ${fields} }, ${options});`;

const COMMONJS_CONFIG = `
  const { withJsonTracer } = require('json-tracer/next');
  module.exports = withJsonTracer(async () => ({ ${OFFLINE} }), { overlay: true });`;

/** Its check for a newer version goes to a port where nothing listens. */
async function runNext(apps: Apps, folder: string, args: string[]) {
  const env = { npm_config_registry: `http://127.0.0.1:${await freePort()}/` };
  return apps.run(folder, ['node_modules/next/dist/bin/next', ...args], env);
}

async function startNext(apps: Apps, config: Record<string, string>, args: string[] = []) {
  const project = await apps.project('next', { ...APP, ...config });
  const port = await freePort();
  const next = await runNext(apps, project.folder, ['dev', ...args, '--hostname=localhost', `--port=${port}`]);
  const [, address] = await next.printed(/Tracer: +(\S+)\n/);
  return { project, next, url: `http://localhost:${port}/`, server: new URL(address).origin };
}

for (const [bundler, config, args] of [
  ['Turbopack', { 'next.config.ts': moduleConfig() }, []],
  ['webpack', { 'next.config.js': COMMONJS_CONFIG }, ['--webpack']],
] as const) {
  test(`Next.js with ${bundler}`, async ({ apps, context }) => {
    const { project, next, url, server } = await startNext(apps, config, [...args]);
    for (const [folder, path] of Object.entries({ app: '', old: 'old' })) {
      const page = await context.newPage();
      const component = `${folder}/counter.tsx`;
      const report = await checkCounter(page, { project, url: url + path, server, component });
      expectRenders(report, component);
      expect(report.functions.map(({ name }) => name)).not.toContain('OnTheServer');
      await page.getByRole('button', { name: 'Tracer' }).click();
      await findFunction(page.frameLocator('iframe'), 'parse');
      await page.close();
    }
    expect(next.output.match(/Tracer:/g)).toHaveLength(1);
  });
}

test('React Compiler still compiles under Turbopack, on the port that is given', async ({ apps, page }) => {
  const port = await freePort();
  const config = { 'next.config.mjs': moduleConfig('reactCompiler: true', `{ port: ${port} }`) };
  const { project, url, server } = await startNext(apps, config);
  expect(server).toBe(`http://127.0.0.1:${port}`);
  await page.goto(url);
  await expect(page.locator('html')).toHaveAttribute('data-count', '0', { timeout: 60_000 });
  await page.getByRole('button', { name: 'Add' }).click();
  await expect.poll(() => callsAt(server)).toMatchObject({ parse: 2 });
  const chunks = Object.values(filesIn(project.path('.next/dev/static/chunks')));
  expect(chunks.some((code) => /function Counter\(\) \{\s*_s\d*\(\);\s*const \$ = /.test(code))).toBe(true);
});

test('a production build holds nothing of ours', async ({ apps }) => {
  const config = moduleConfig('typescript: { ignoreBuildErrors: true }');
  const project = await apps.project('next', { ...APP, 'next.config.mjs': config });
  const output = await (await runNext(apps, project.folder, ['build'])).succeeded();
  const built = { ...filesIn(project.path('.next/static')), ...filesIn(project.path('.next/server')) };
  expect(Object.values(built).join()).toContain('Before');
  expect(Object.keys(built).filter((file) => /auto:calls|_jtLoad|__json-tracer/.test(built[file]))).toEqual([]);
  expect(output).not.toContain('Tracer:');
});
