import { expect } from '@playwright/test';
import { app, bundle, test } from '../../testing/site.ts';
import { BLOCK, SPANS_OF } from './spans.ts';

const prelude = (client = 'react-dom/client') => `
  import { createContext, memo, StrictMode, Suspense, use, useState } from 'react';
  import { createRoot, hydrateRoot } from '${client}';
  import { createTrace } from 'json-tracer';
  import { createTracerContext } from 'json-tracer/react';
  ${SPANS_OF} ${BLOCK}
  const trace = (window.trace = createTrace({ name: 'app' }));
  const App = createTracerContext();
  const List = App.zoom('list');
  const Row = List.zoom('row');
  const traced = (children) => <StrictMode><App.Provider tracer={trace.tracer}>{children}</App.Provider></StrictMode>;
  const render = (element) => createRoot(document.querySelector('main')).render(element);
  function Counter({ name }) {
    const [n, setN] = useState(0);
    const tracer = Row.useTracer();
    block(2);
    return <button onClick={() => { tracer.count('clicks'); setN(n + 1); }}>{name} {n}</button>;
  }
  const rows = <List.Profiler>{['a', 'b', 'c'].map((name) => (
    <Row.Profiler key={name}><Counter name={name} /></Row.Profiler>
  ))}</List.Profiler>;
`;
const site = (code) => app(prelude() + code, '<main></main>');
const snapshot = (page) => page.evaluate(() => trace.snapshot());
const commits = async (page) => {
  const { list } = await snapshot(page);
  return { list: list?.$time?.count, row: list?.row?.$time?.count };
};
const press = async (page, name, n) => {
  await page.getByRole('button', { name: `${name} ${n}` }).click();
  await expect(page.getByRole('button', { name: `${name} ${n + 1}` })).toBeVisible();
};

test('under StrictMode each commit is one span, inside the span of the profiler around it', async ({ page, serve }) => {
  await page.goto(await serve(site('render(traced(rows));')));
  await press(page, 'b', 0);
  await press(page, 'b', 1);
  expect(await commits(page)).toEqual({ list: 3, row: 5 });

  const { list } = await snapshot(page);
  expect(list.row.clicks).toBe(2);
  expect(list.row.$time.min).toBeGreaterThan(1.5);
  expect(list.$time.self).toBeCloseTo(list.$time.sum - list.row.$time.sum, 3);
  const spans = await page.evaluate(() => spansOf(trace));
  expect(spans.filter((span) => span.path === 'list > row').map((span) => span.parent)).toEqual(Array(5).fill('list'));
});

test('a commit that a context causes is counted, and a memoised row that sits it out is not', async ({
  page,
  serve,
}) => {
  const code = `
    const Theme = createContext(0);
    const Themed = memo(() => <Row.Profiler><Label /></Row.Profiler>);
    const Label = () => use(Theme);
    const Still = memo(() => <Row.Profiler>still</Row.Profiler>);
    const list = <List.Profiler><Themed /><Still /></List.Profiler>;
    function Page() {
      const [n, setN] = useState(0);
      return <Theme value={n}><button onClick={() => setN(n + 1)}>theme {n}</button>{list}</Theme>;
    }
    render(traced(<Page />));`;
  await page.goto(await serve(site(code)));
  await press(page, 'theme', 0);
  expect(await commits(page)).toEqual({ list: 2, row: 3 });
});

test('a render that suspends is no commit', async ({ page, serve }) => {
  const code = `
    const data = new Promise((resolve) => (window.arrive = resolve));
    const Data = () => use(data);
    render(traced(<List.Profiler><Suspense fallback="loading"><Row.Profiler><Data /></Row.Profiler></Suspense></List.Profiler>));`;
  await page.goto(await serve(site(code)));
  await expect(page.getByRole('main')).toHaveText('loading');
  expect((await commits(page)).row).toBeUndefined();
  await page.evaluate(() => arrive('here'));
  await expect(page.getByRole('main')).toHaveText('here');
  expect((await commits(page)).row).toBe(1);
});

test('a profiler outside its parent dict keeps its own path and has no parent', async ({ page, serve }) => {
  const code = `
    const Menu = App.zoom('menu');
    render(traced(<Menu.Profiler><Row.Profiler><Row.Profiler>row</Row.Profiler></Row.Profiler></Menu.Profiler>));`;
  await page.goto(await serve(site(code)));
  await expect(page.getByRole('main')).toHaveText('row');
  const spans = await page.evaluate(() => spansOf(trace).map(({ path, parentId }) => [path, parentId]));
  expect(spans).toEqual([
    ['list > row', 0],
    ['list > row', 0],
    ['menu', 0],
  ]);
});

test('server markup hydrates with no error, as one commit', async ({ page, serve }) => {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error));
  const server = `${prelude()} import { renderToString } from 'react-dom/server'; window.markup = renderToString(traced(rows));`;
  await page.goto(await serve(app(server)));
  const markup = await page.evaluate(() => window.markup);
  const client = `${prelude()} hydrateRoot(document.querySelector('main'), traced(rows));`;
  await page.goto(await serve(app(client, `<main>${markup}</main>`)));
  await expect.poll(() => commits(page)).toEqual({ list: 1, row: 3 });
  expect(errors).toEqual([]);
});

test('switching the tracer on keeps the state of the components', async ({ page, serve }) => {
  const code = `
    const off = createTrace({ name: 'off', enabled: false });
    function Page() {
      const [n, setN] = useState(0);
      return <App.Provider tracer={(n ? trace : off).tracer}>
        <button onClick={() => setN(n + 1)}>on {n}</button>{rows}
      </App.Provider>;
    }
    render(<Page />);`;
  await page.goto(await serve(site(code)));
  await press(page, 'a', 0);
  await press(page, 'on', 0);
  await press(page, 'a', 1);
  expect((await snapshot(page)).list.row.clicks).toBe(1);
});

for (const [client, expected] of [
  ['react-dom/client', { list: undefined, row: undefined }],
  ['react-dom/profiling', { list: 2, row: 4 }],
]) {
  test(`in production with ${client}, the hook works and the list has ${expected.list ?? 'no'} commits`, async ({
    page,
    serve,
  }) => {
    const script = await bundle(`${prelude(client)} render(traced(rows));`, 'production');
    const send = (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    await page.goto(await serve({ ...site(''), '/app.js': send }));
    await press(page, 'a', 0);
    expect((await snapshot(page)).list.row.clicks).toBe(1);
    expect(await commits(page)).toEqual(expected);
  });
}
