import { expect } from '@playwright/test';
import { freePort } from '../../../testing/node-process.ts';
import { indexHtml } from '../../../testing/vite-app.ts';
import { test } from './app-test.ts';
import { CART, REACT_COUNTER, SVELTE_COUNTER, SVELTE_STORE, VUE_COUNTER } from './apps/counter.ts';
import { checkCounter, type Expected, expectFunctions, expectRenders } from './checks.ts';

const VUE_FUNCTIONS: Expected = [
  ['Counter › template', null],
  ['Counter › onClick', '@click'],
  ['Counter › v-for', 'v-for'],
  ['Counter › setup', null],
  ['Counter › computed callback', 'computed(('],
  ['add', 'function add'],
  ['Counter › watchPostEffect callback', 'watchPostEffect(('],
];

const SVELTE_FUNCTIONS: Expected = [
  ['Counter', '<script'],
  ['total', '$derived'],
  ['add', 'function add'],
  ['Counter › $effect', '$effect'],
  ['Counter › onclick', null],
  ['Counter › each block', null],
  ['Counter › template', null],
];

/** A plugin that comes last, and prints the name of any module of the server's that holds our code. */
const SERVER_WATCH = `{
  name: 'server-watch',
  transform: {
    order: 'post',
    handler(code, id, options) {
      if (options?.ssr && id.includes('cart.ts')) console.log('On the server:', /json-tracer\\/|_jt/.test(code) ? 'traced' : 'untouched');
    },
  },
}`;

test('Vue', async ({ apps, page }) => {
  const project = await apps.project('vite', {
    'vite.config.js': `
      import vue from '@vitejs/plugin-vue';
      import jsonTracer from 'json-tracer/vite';
      export default { plugins: [vue(), jsonTracer()] };`,
    'index.html': indexHtml('/src/main.ts'),
    'src/main.ts': `import { createApp } from 'vue'; import Counter from './Counter.vue'; createApp(Counter).mount('#root');`,
    'src/Counter.vue': VUE_COUNTER,
    'src/cart.ts': CART,
  });
  const { url } = await apps.vite(project);
  await checkCounter(page, { project, url, component: 'src/Counter.vue', functions: VUE_FUNCTIONS });
});

test('SvelteKit', async ({ apps, page }) => {
  const project = await apps.project('vite', {
    'vite.config.js': `
      import { sveltekit } from '@sveltejs/kit/vite';
      import jsonTracer from 'json-tracer/vite';
      export default { plugins: [jsonTracer(), sveltekit(), ${SERVER_WATCH}] };`,
    'svelte.config.js': 'export default {};',
    'src/app.html':
      '<!doctype html><html><head><link rel="icon" href="data:,">%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
    'src/routes/+page.svelte': "<script>import Counter from '$lib/Counter.svelte';</script><Counter />",
    'src/lib/Counter.svelte': SVELTE_COUNTER,
    'src/lib/store.svelte.ts': SVELTE_STORE,
    'src/lib/cart.ts': CART,
  });
  const { url, process } = await apps.vite(project);
  const report = await checkCounter(page, {
    project,
    url,
    component: 'src/lib/Counter.svelte',
    functions: SVELTE_FUNCTIONS,
  });
  expectFunctions(report, SVELTE_STORE, 'src/lib/store.svelte.ts', [['Store.increase', 'increase()']]);
  expect(report.functions.filter(({ file }) => !file.startsWith('src/'))).toEqual([]);
  expect(process.output).toContain('On the server: untouched');
});

test("React Router's framework mode", async ({ apps, page }) => {
  const project = await apps.project('vite', {
    'package.json': '{ "type": "module", "dependencies": { "@react-router/node": "*", "isbot": "*" } }',
    'vite.config.js': `
      import { reactRouter } from '@react-router/dev/vite';
      import jsonTracer from 'json-tracer/vite';
      export default { plugins: [reactRouter(), jsonTracer(), ${SERVER_WATCH}] };`,
    'app/routes.ts': "export default [{ index: true, file: 'counter.tsx' }];",
    'app/root.tsx': `
      import { Outlet, Scripts } from 'react-router';
      export default function Root() {
        return <html><head><link rel="icon" href="data:," /></head><body><Outlet /><Scripts /></body></html>;
      }`,
    'app/counter.tsx': REACT_COUNTER,
    'app/cart.ts': CART,
  });
  const { url, process } = await apps.vite(project);
  expectRenders(await checkCounter(page, { project, url, component: 'app/counter.tsx' }), 'app/counter.tsx');
  expect(process.output).toContain('On the server: untouched');
});

test('Astro', async ({ apps, page }) => {
  const project = await apps.project('astro', {
    'astro.config.js': `
      import react from '@astrojs/react';
      import jsonTracer from 'json-tracer/vite';
      export default { integrations: [react()], devToolbar: { enabled: false }, vite: { plugins: [jsonTracer()] } };`,
    'src/pages/index.astro': `---
      import Counter from '../counter';
---
      <html><head><link rel="icon" href="data:,"></head><body><Counter client:load /></body></html>`,
    'src/counter.tsx': REACT_COUNTER,
    'src/cart.ts': CART,
  });
  const url = `http://127.0.0.1:${await freePort()}/`;
  const astro = apps.run(project.folder, [
    'node_modules/astro/astro.js',
    'dev',
    '--host=127.0.0.1',
    `--port=${new URL(url).port}`,
  ]);
  await astro.printed(/watching for file changes/);
  expectRenders(await checkCounter(page, { project, url }));
  expect(astro.output).toContain(`${url}__json-tracer/?token=`);
});

test('Nuxt', async ({ apps, page }) => {
  const project = await apps.project('nuxt', {
    'nuxt.config.js': `
      import jsonTracer from 'json-tracer/vite';
      export default { compatibilityDate: '2025-07-15', telemetry: false, devtools: { enabled: false }, vite: { plugins: [jsonTracer()] } };`,
    'app.vue': '<template><Counter /></template>',
    'components/Counter.vue': VUE_COUNTER,
    'components/cart.ts': CART,
  });
  const url = `http://127.0.0.1:${await freePort()}/`;
  const nuxt = apps.run(project.folder, [
    'node_modules/nuxt/bin/nuxt.mjs',
    'dev',
    '--no-fork',
    '--host=127.0.0.1',
    `--port=${new URL(url).port}`,
  ]);
  await nuxt.printed(/Nitro server built/);
  await checkCounter(page, { project, url, component: 'components/Counter.vue', functions: VUE_FUNCTIONS });
  expect(nuxt.output).toContain(`${url}__json-tracer/?token=`);
});
