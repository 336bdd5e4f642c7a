import { expect } from '@playwright/test';
import { freePort } from '../../../testing/node-process.ts';
import { findFunction } from '../find-function.ts';
import { test } from './app-test.ts';
import { CART, REACT_COUNTER, REACT_MAIN } from './apps/counter.ts';
import { callsAt, checkCounter, expectRenders, filesIn, reportAt, watchPage } from './checks.ts';
import { expectCartMapped } from './source-maps.ts';

const HTML = '<!doctype html><html><link rel="icon" href="data:,"><div id="root"></div></html>';

/** CommonJS, with webpack's default `devtool`, under which loaders make no source maps. */
const WEBPACK_CONFIG = `
  const ReactRefresh = require('@pmmmwh/react-refresh-webpack-plugin');
  const Html = require('html-webpack-plugin');
  const jsonTracer = require('json-tracer/webpack');
  const isServed = Boolean(process.env.WEBPACK_SERVE);
  const presets = [['@babel/preset-react', { runtime: 'automatic' }], '@babel/preset-typescript'];
  module.exports = {
    entry: { main: './src/main.tsx', other: './other/main.js' },
    resolve: { extensions: ['.tsx', '.ts', '.js'] },
    optimization: { minimize: false },
    stats: 'errors-warnings',
    module: { rules: [{ test: /\\.tsx?$/, loader: 'babel-loader', options: { presets, plugins: isServed ? ['react-refresh/babel'] : [] } }] },
    plugins: [
      new Html({ templateContent: '${HTML}', chunks: ['main'] }),
      new Html({ templateContent: '${HTML}', chunks: ['other'], filename: 'other.html' }),
      isServed && new ReactRefresh({ overlay: false }),
      process.env.OPTIONS !== 'none' && jsonTracer(JSON.parse(process.env.OPTIONS)),
    ],
  };`;

const RSPACK_CONFIG = `
  import { rspack } from '@rspack/core';
  import { ReactRefreshRspackPlugin } from '@rspack/plugin-react-refresh';
  import jsonTracer from 'json-tracer/webpack';
  const isServed = process.argv.includes('serve');
  const jsc = { parser: { syntax: 'typescript', tsx: true }, target: 'es2022', transform: { react: { runtime: 'automatic', development: isServed, refresh: isServed } } };
  export default {
    entry: { main: './src/main.tsx', other: './other/main.js' },
    resolve: { extensions: ['.tsx', '.ts', '.js'] },
    optimization: { minimize: false },
    stats: 'errors-warnings',
    devServer: { hot: true },
    module: { rules: [{ test: /\\.tsx?$/, loader: 'builtin:swc-loader', options: { jsc } }] },
    plugins: [
      new rspack.HtmlRspackPlugin({ templateContent: '${HTML}', chunks: ['main'] }),
      new rspack.HtmlRspackPlugin({ templateContent: '${HTML}', chunks: ['other'], filename: 'other.html' }),
      isServed && new ReactRefreshRspackPlugin(),
      process.env.OPTIONS !== 'none' && jsonTracer(JSON.parse(process.env.OPTIONS)),
    ],
  };`;

const APP = {
  'package.json': '{}',
  'src/main.tsx': REACT_MAIN,
  'src/counter.tsx': REACT_COUNTER,
  'src/cart.ts': CART,
  'other/main.js': `
    import ms from 'ms';
    import legacy from './legacy.js';
    const copied = await (await fetch(new URL('./copied.js', import.meta.url))).text();
    new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({ data }) => {
      document.body.append([data, legacy(), ms('1s'), copied].join());
    };`,
  'other/legacy.js': 'module.exports = function legacy() { return (function () { return typeof this; })(); };',
  'other/worker.js': "postMessage((function inWorker() { return 'worker'; })());",
  'other/copied.js': '() => 1',
};

const BUNDLERS = [
  { title: 'webpack', command: 'node_modules/webpack/bin/webpack.js', config: { 'webpack.config.js': WEBPACK_CONFIG } },
  {
    title: 'Rspack',
    command: 'node_modules/@rspack/cli/bin/rspack.js',
    config: { 'rspack.config.mjs': RSPACK_CONFIG },
  },
];

for (const { title, command, config } of BUNDLERS) {
  test(`${title}'s dev server`, async ({ apps, page, context }) => {
    const project = await apps.project('webpack', { ...APP, ...config });
    const url = `http://127.0.0.1:${await freePort()}/`;
    const args = [command, 'serve', '--mode=development', '--host=127.0.0.1', `--port=${new URL(url).port}`];
    const server = apps.run(project.folder, args, { OPTIONS: '{ "packages": ["ms"] }' });
    const [, address] = await server.printed(/Tracer: +(\S+)\n/);
    expect(address).toContain(`${url}__json-tracer/?token=`);
    expectRenders(await checkCounter(page, { project, url }));

    await test.step('a worker, sloppy CommonJS, a package and a copied file', async () => {
      const page = await context.newPage();
      const seen = watchPage(page);
      await page.goto(`${url}other.html`);
      await expect(page.locator('body')).toHaveText('worker,object,1000,() => 1');
      await expect.poll(() => callsAt(url)).toMatchObject({ inWorker: 1, legacy: 1, parse: 1 });
      expect((await reportAt(url)).functions.find(({ name }) => name === 'parse').file).toBe(
        'node_modules/ms/index.js',
      );
      expect(seen.problems).toEqual([]);
    });
  });

  test(`${title}'s builds are untouched, unless \`build\` is set`, async ({ apps, page, serve }) => {
    const project = await apps.project('webpack', { ...APP, 'src/main.tsx': "import './cart';", ...config });
    async function build(mode: string, options: string, ...flags: string[]) {
      await apps.run(project.folder, [command, 'build', `--mode=${mode}`, ...flags], { OPTIONS: options }).succeeded();
      return filesIn(project.path('dist'));
    }
    expect(await build('production', '{}')).toEqual(await build('production', 'none'));
    expect(JSON.stringify(await build('development', '{}'))).not.toMatch(/auto:calls|_jt/);

    const traced = await build('production', '{ "build": true, "overlay": true }');
    const send = (file: string) => (_, response) => {
      response.writeHead(200, { 'content-type': `text/${file.replace(/.*\./, '').replace('js', 'javascript')}` });
      response.end(traced[file]);
    };
    const origin = await serve(Object.fromEntries(Object.keys(traced).map((file) => [`/${file}`, send(file)])));
    await page.goto(`${origin}/other.html`);
    await page.getByRole('button', { name: 'Tracer' }).click();
    await findFunction(page.frameLocator('iframe'), 'legacy');

    const mapped = await build('development', '{ "build": true }', '--devtool=source-map');
    expectCartMapped(mapped['main.js'], JSON.parse(mapped['main.js.map']));
  });
}
