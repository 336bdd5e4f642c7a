import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { build } from 'vite';
import { binOf } from '../../scripts/run.js';
import { launchWithExtension, openPanel } from '../devtools.ts';
import { installPackage } from '../installed-package.ts';
import { entryPoints, manifest, Project } from '../project.ts';
import { installStack } from '../stack.ts';
import { installedTarball } from '../stack-project.ts';
import { typeErrors } from '../type-errors.ts';
import { indexHtml, runVite, viteConfig } from '../vite-app.ts';

const node = process.execPath;
const PEERS = [...Object.keys(manifest.peerDependencies), 'react-dom', '@types/react', '@types/node', 'vite'];

const APP = {
  'index.html': indexHtml('/main.ts', '<button>Add</button>'),
  'vite.config.js': viteConfig(),
  'main.ts': `
    import { createTrace } from 'json-tracer';
    import { connectDevtools } from 'json-tracer/devtools';
    const trace = createTrace<{ clicks: number }>({ name: 'app' });
    connectDevtools(trace);
    function add() { trace.tracer.count('clicks', 21); }
    document.querySelector('button')!.onclick = add;`,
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

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

/** The tarball is installed once for all the tests of a build, and each project gets a copy. */
async function copyOfTarball() {
  const project = new Project();
  cpSync(await installedTarball(), project.path('node_modules'), { recursive: true, verbatimSymlinks: true });
  return project;
}

/** A group of tests, in one worker, that share the project which `install` makes. Its first is the same for each. */
function describeInstall(title: string, install: () => Promise<Project>, moreTests: (get: () => Project) => void) {
  test.describe(title, () => {
    test.describe.configure({ mode: 'default' });
    let project: Project;
    let installed: string[];

    test.beforeAll(async () => {
      test.setTimeout(400_000);
      project = await install();
      installed = readdirSync(project.path('node_modules'));
      project.link(...new Set(PEERS));
    });
    test.afterAll(() => project?.remove());

    test('it brings no peer, test or source, and publint has nothing to say', async () => {
      expect(installed).toEqual(expect.arrayContaining(['json-tracer', 'web-vitals', 'oxc-parser']));
      const unwanted = ['react', 'vite', 'webpack', 'next', '@playwright', '@opentelemetry'];
      expect(installed.filter((name) => unwanted.includes(name))).toEqual([]);
      const pkgDir = project.path('node_modules/json-tracer');
      const files = readdirSync(pkgDir, { recursive: true, encoding: 'utf8' });
      expect(files.filter((path) => /\.(test|spec)\.|(?<!\.d)\.tsx?$|^playground|node_modules/.test(path))).toEqual([]);
      const { messages, pkg } = await publint({ pkgDir, pack: false, level: 'suggestion' });
      expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
    });

    moreTests(() => project);
  });
}

// That `prepare` builds every part. The plugins' own tests use the tarball.
describeInstall(
  'installed from git',
  () => installPackage('git'),
  (get) => {
    test('the plugin, the command and the extension work on a Vite app', async () => {
      const project = get();
      const command = (...args) => project.output('npm', ['exec', '--no', '--', 'json-tracer', ...args]);
      const [extension] = (await command('extension')).split('\n');
      expect(extension).toContain(project.path('node_modules'));
      project.write(APP);
      const [vite, { context, close }] = await Promise.all([runVite(project), launchWithExtension({ extension })]);
      try {
        const page = await context.newPage();
        await page.goto(vite.url);
        await page.getByRole('button', { name: 'Add' }).click();
        const panel = await openPanel(page);
        await expect(panel.getByRole('row', { name: /add.*main\.ts:6/ })).toBeVisible();
        await panel.getByRole('tab', { name: 'Tree' }).click();
        await panel.getByRole('combobox', { name: 'Trace' }).selectOption({ label: 'app · top frame' });
        await expect(panel.getByRole('row', { name: /clicks/ }).getByText('21', { exact: true })).toBeVisible();
        const { functions } = JSON.parse(await command('report', vite.origin, '--json'));
        expect(functions).toContainEqual(expect.objectContaining({ name: 'add', file: 'main.ts', calls: 1 }));
      } finally {
        await close();
        await vite.process.stop();
      }
    });
  },
);

describeInstall('installed from a tarball', copyOfTarball, (get) => {
  test('`import` and `require` give the same modules, and the protocol is private', async () => {
    const names = entryPoints.map(([name]) => name);
    get().write({
      'load.cjs': `
        const required = ${JSON.stringify(names)}.map((name) => [name, require(name)]);
        Promise.all(required.map(async ([name, exports]) => {
          const imported = await import(name);
          const isSame = exports === imported || Object.keys(imported).every((key) => exports[key] === imported[key]);
          return isSame && (Object.keys(imported).length > 0) !== name.endsWith('/hook') && name;
        })).then(async (same) => {
          console.log(JSON.stringify([same, await import('json-tracer/protocol').catch(({ code }) => code)]));
        });`,
    });
    expect(JSON.parse(await get().output(node, ['load.cjs']))).toEqual([names, 'ERR_PACKAGE_PATH_NOT_EXPORTED']);
  });

  test('so they do in a bundle', async () => {
    get().write({
      'requires.cjs': "module.exports = require('json-tracer').createTrace;",
      'both.js': `
        import { createTrace } from 'json-tracer';
        import required from './requires.cjs';
        console.log(createTrace === required);`,
    });
    expect(await get().output(node, ['--input-type=module', '-e', await bundled(get(), 'both.js')])).toBe('true\n');
  });

  test('Jest loads every entry point with its default settings, and under jsdom', async () => {
    const stack = await installStack('jest');
    const environment = JSON.stringify(`${stack}/node_modules/jest-environment-jsdom`).slice(1, -1);
    get().write({
      'jest/package.json': '{}',
      'jest/node.test.js': fixture('under-jest.cjs'),
      'jest/jsdom.test.js': `/** @jest-environment ${environment} */\n${fixture('under-jest.cjs')}`,
    });
    const args = [`${stack}/node_modules/jest/bin/jest.js`, '--runInBand', '--cacheDirectory=cache'];
    // It has to end by itself, too.
    const { status, stderr } = await get().run(node, args, get().path('jest'));
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: expect.stringContaining('Test Suites: 2 passed, 2 total'),
    });
  });

  test('the CommonJS build and the modules work together in one program', async () => {
    get().write({ 'two-copies.mjs': fixture('two-copies.mjs') });
    expect(await get().output(node, ['two-copies.mjs'])).toBe('together\n');
  });

  test('a budget runs in a CommonJS Playwright project', async () => {
    get().write({
      'common/package.json': '{}',
      'common/budget.spec.ts': `
        import { expect, test } from 'json-tracer/playwright';
        test('budget', () => expect({ renders: 3 }).toBeWithinBudget({ renders: 3 }));`,
    });
    const args = [binOf('@playwright/test', 'playwright'), 'test'];
    expect(await get().output(node, args, get().path('common'))).toContain('1 passed');
  });

  test('a production build that never starts tracing holds next to none of the library', async () => {
    get().write({ 'tracer.ts': ONLY_IN_DEVELOPMENT });
    const code = await bundled(get(), 'tracer.ts');
    expect(code).toContain('clicks');
    expect(code).not.toMatch(/json-tracer|postMessage|performance/);
    expect(code.length).toBeLessThan(1000);
  });

  for (const compiler of ['typescript-5.4', 'typescript', 'typescript-7']) {
    for (const resolution of ['bundler', 'nodenext'] as const) {
      test(`the types hold under ${compiler} with ${resolution}`, async () => {
        get().write({ 'types.tsx': fixture('every-entry-point.tsx'), 'required.cts': fixture('required-types.cts') });
        const files = resolution === 'nodenext' ? ['types.tsx', 'required.cts'] : ['types.tsx'];
        expect(await typeErrors(get(), files, compiler, resolution)).toEqual([]);
      });
    }
  }
});

async function bundled(project: Project, file: string): Promise<string> {
  const { output } = await build({
    root: project.folder,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: project.path(file) } },
  });
  return output[0].code;
}
