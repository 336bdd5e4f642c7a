import { expect } from '@playwright/test';
import { indexHtml } from '../../../testing/vite-app.ts';
import { test } from './app-test.ts';
import { CART, REACT_COUNTER, REACT_MAIN } from './apps/counter.ts';
import { SCRIPTS_ANSWERS, SCRIPTS_OPTIONS, SCRIPTS_PAGE } from './apps/scripts.ts';
import { callsAt, checkCounter, expectRenders, reportAt, watchPage } from './checks.ts';
import { expectCartMapped } from './source-maps.ts';

const BABEL_COMPILER = "{ babel: { plugins: [['babel-plugin-react-compiler', { target: '18' }]] } }";

const SETUPS = [
  { title: 'Vite 5, Babel and React Compiler', stack: 'vite-older', vite: 'vite', react: BABEL_COMPILER },
  { title: 'Vite 6, Babel and a base', stack: 'vite-older', vite: 'vite-6', base: '/my shop/' },
  { title: 'Vite 7 and Babel', stack: 'vite-older', vite: 'vite-7' },
  { title: 'Vite 8 and oxc', stack: 'vite' },
  { title: "Vite 8 and oxc's React Compiler", stack: 'vite', react: '{ compiler: true }', onlyReact: true },
  { title: 'Vite 8 and SWC', stack: 'vite', plugin: '@vitejs/plugin-react-swc', onlyReact: true },
];

for (const { title, stack, vite, base = '/', plugin = '@vitejs/plugin-react', react = '', onlyReact } of SETUPS) {
  test(title, async ({ apps, page, context }) => {
    const project = await apps.project(stack, {
      // Ours comes first here, and last in the other tests.
      'vite.config.js': `
        import react from '${plugin}';
        import jsonTracer from 'json-tracer/vite';
        export default { base: '${base}', plugins: [jsonTracer(${SCRIPTS_OPTIONS}), react(${react})] };`,
      'index.html': indexHtml('/src/main.tsx'),
      'src/main.tsx': REACT_MAIN,
      'src/counter.tsx': REACT_COUNTER,
      'src/cart.ts': CART,
      ...(onlyReact ? {} : SCRIPTS_PAGE),
    });
    const { url, origin, tracerUrl, process } = await apps.vite(project, { vite });
    expect(tracerUrl).toContain(`${origin}/__json-tracer/?token=`);

    expectRenders(await checkCounter(page, { project, url }));
    expectCartMapped(await (await fetch(`${url}src/cart.ts`)).text());
    if (react) expect(await (await fetch(`${url}src/counter.tsx`)).text()).toMatch(/const \$ = _c\(\d+\)/);
    if (onlyReact) return;

    await test.step('workers, worklets, classic scripts and packages', async () => {
      const page = await context.newPage();
      const seen = watchPage(page);
      const [bundled] = await Promise.all([page.waitForResponse(/deps\/nanoid/), page.goto(`${url}scripts.html`)]);
      expect(await bundled.text()).toMatch(/^const \{\s*_jt_/m);
      await expect
        .poll(async () => (await page.getByRole('listitem').allTextContents()).sort())
        .toEqual(SCRIPTS_ANSWERS);
      const once = { inline: 1, withoutImports: 1, inModuleWorker: 1, inQueryWorker: 1, double: 1, customAlphabet: 1 };
      await expect.poll(() => callsAt(origin)).toMatchObject(once);
      expect(seen).toEqual({ loads: 1, problems: [] });

      const { functions } = await reportAt(origin);
      const named = (wanted) => functions.find(({ name }) => name === wanted);
      expect(named('inline')).toMatchObject({ file: 'scripts.html', line: 4 });
      expect(named('withoutImports')).toMatchObject({ file: 'scripts/no imports.js', line: 1 });
      expect(named('SourceMapGenerator_toJSON').file).toBe('node_modules/source-map-js/lib/source-map-generator.js');
      expect(['ignored', 'excluded', 'show', 'WorkerWrapper'].filter(named)).toEqual([]);
    });
    expect(process.output).not.toMatch(/json-tracer:|new dependencies optimized|reloading/);
  });
}
