import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { build, preview } from 'vite';
import { binOf } from '../../scripts/run.js';
import { launchWithExtension, openPanel } from '../devtools.ts';
import { installPackage } from '../installed-package.ts';
import { entryPoints, manifest, type Project } from '../project.ts';
import { typeErrors } from '../type-errors.ts';

const node = process.execPath;
const PEERS = [...Object.keys(manifest.peerDependencies), 'react-dom', '@types/react', '@types/node'];

const APP = {
  'index.html': '<!doctype html><title>App</title><button>Add</button><script type="module" src="/main.ts"></script>',
  'main.ts': `
    import { createTrace } from 'json-tracer';
    import { connectDevtools } from 'json-tracer/devtools';
    const trace = createTrace<{ clicks: number }>({ name: 'app' });
    connectDevtools(trace);
    document.querySelector('button')!.onclick = () => trace.tracer.count('clicks', 21);`,
};

const ONLY_IN_DEVELOPMENT = `
  import { createTrace, noTracer } from 'json-tracer';
  import { connectDevtools } from 'json-tracer/devtools';
  function startTracing() {
    const trace = createTrace({ name: 'app' });
    connectDevtools(trace);
    return trace.tracer;
  }
  (import.meta.env.DEV ? startTracing() : noTracer((off) => off)).count('clicks');`;

for (const from of ['tarball', 'git'] as const) {
  test.describe(`installed from ${from}`, () => {
    // In one worker, so that it is installed once.
    test.describe.configure({ mode: 'default' });
    let project: Project;
    let installed: string[];
    const command = (...args) => project.output('npm', ['exec', '--no', '--', 'json-tracer', ...args]);

    test.beforeAll(async () => {
      test.setTimeout(400_000);
      project = await installPackage(from);
      installed = readdirSync(project.path('node_modules')).filter((name) => !name.startsWith('.'));
      project.link(...PEERS);
    });
    test.afterAll(() => project?.remove());

    test('it brings no peer, test or source, and publint has nothing to say', async () => {
      expect(installed).toEqual(expect.arrayContaining(['json-tracer', 'web-vitals']));
      expect(installed.filter((name) => ['react', 'vite', '@playwright', '@opentelemetry'].includes(name))).toEqual([]);
      const pkgDir = project.path('node_modules/json-tracer');
      const files = readdirSync(pkgDir, { recursive: true, encoding: 'utf8' });
      expect(files.filter((path) => /\.(test|spec)\.|(?<!\.d)\.tsx?$|^playground|node_modules/.test(path))).toEqual([]);
      const { messages, pkg } = await publint({ pkgDir, pack: false, level: 'suggestion' });
      expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
    });

    test('`import` and `require` give the same modules, and the protocol is private', async () => {
      const names = entryPoints.map(([name]) => name);
      project.write({
        'load.cjs': `
          const required = ${JSON.stringify(names)}.map((name) => [name, require(name)]);
          Promise.all(required.map(async ([name, exports]) => {
            const imported = Object.entries(await import(name));
            return imported.length && imported.every(([key, value]) => exports[key] === value) && name;
          })).then(async (same) => {
            console.log(JSON.stringify([same, await import('json-tracer/protocol').catch(({ code }) => code)]));
          });`,
      });
      expect(JSON.parse(await project.output(node, ['load.cjs']))).toEqual([names, 'ERR_PACKAGE_PATH_NOT_EXPORTED']);
    });

    test('a Vite app counts, and the installed extension shows it in DevTools', async () => {
      expect((await command('--version')).trim()).toBe(manifest.version);
      const [extension] = (await command('extension')).split('\n');
      expect(extension).toContain(project.path('node_modules'));
      project.write(APP);
      const config = { root: project.folder, logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } } as const;
      await build(config);
      const server = await preview(config);
      const { context, close } = await launchWithExtension({ extension });
      try {
        const page = await context.newPage();
        await page.goto(server.resolvedUrls.local[0]);
        await page.getByRole('button').click();
        const row = (await openPanel(page)).getByRole('row', { name: /clicks/ });
        await expect(row.getByText('21', { exact: true })).toBeVisible();
        await page.getByRole('button').click();
        await expect(row.getByText('42', { exact: true })).toBeVisible();
      } finally {
        await close();
        await server.close();
      }
    });

    // What is left does not depend on how the files got there.
    if (from === 'git') return;

    test('a budget runs in a CommonJS Playwright project', async () => {
      project.write({
        'common/package.json': '{}',
        'common/budget.spec.ts': `
          import { expect, test } from 'json-tracer/playwright';
          test('budget', () => expect({ renders: 3 }).toBeWithinBudget({ renders: 3 }));`,
      });
      const args = [binOf('@playwright/test', 'playwright'), 'test'];
      expect(await project.output(node, args, project.path('common'))).toContain('1 passed');
    });

    test('a production build that never starts tracing holds next to none of the library', async () => {
      project.write({ 'tracer.ts': ONLY_IN_DEVELOPMENT });
      const input = project.path('tracer.ts');
      const built = await build({
        root: project.folder,
        logLevel: 'error',
        build: { write: false, rolldownOptions: { input } },
      });
      const [{ code }] = built.output;
      expect(code).toContain('clicks');
      expect(code).not.toMatch(/json-tracer|postMessage|performance/);
      expect(code.length).toBeLessThan(1000);
    });

    for (const compiler of ['typescript-5.4', 'typescript', 'typescript-7']) {
      for (const resolution of ['bundler', 'nodenext'] as const) {
        test(`the types hold under ${compiler} with ${resolution}`, async () => {
          project.write({
            'types.tsx': readFileSync(new URL('../fixtures/every-entry-point.tsx', import.meta.url), 'utf8'),
          });
          const errors = await typeErrors(project, 'types.tsx', compiler, resolution);
          expect(errors).toEqual([]);
        });
      }
    }
  });
}
