import { expect } from '@playwright/test';
import { test } from '../../testing/site.ts';
import { reactPage } from './with-react.ts';

const HOOK = `import 'json-tracer/react/hook';`;
const CASES = `import { cases, errors } from './render-cases.tsx'; Object.assign(window, { cases, errors });`;

const CAUSES = {
  Page: '1/2/0, state 2',
  Plain: '2/4/4, parent 4',
  Still: '1/0/0',
  Themed: '1/2/0, context.<Page> 1, context.Theme 2',
  Changed: '1/2/0, identity.onPick 2, props.count 2, props.first 1',
  Defeated: '1/2/2, identity.children 2, identity.onPick 2, identity.style 2',
};

const runner = (page) => (name) => page.evaluate((name) => cases[name](), name);

for (const [version, mode] of [
  [17, 'development'],
  [18, 'development'],
  [19, 'development'],
  [18, 'production'],
  [19, 'production'],
]) {
  test(`React ${version} in ${mode}: every component's renders, and why`, async ({ page, serve }) => {
    await page.goto(await serve(await reactPage(version, HOOK + CASES, mode)));
    const run = runner(page);

    expect(await run('causes')).toEqual(CAUSES);
    expect(await run('kinds')).toEqual({
      Field: '1/1/1, parent 1',
      Wrapped: '1/1/1, identity.ref 1',
      Compared: '1/1/1, parent 1',
      Clock: '1/3/1, parent 1, state 2',
    });
    expect(await run('names')).toEqual({
      Outer: '1/2/2, parent 2',
      Inner: '3/0/0',
      Row: '1/2/2, parent 2',
      'Row #2': '1/2/2, parent 2',
    });
    expect(await run('roots')).toEqual({ Plain: '2/2/2, parent 2' });
    expect(await run('suspense')).toEqual({ Spinner: '1/0/0', Data: '1/0/0', Plain: '1/0/0' });
    if (version > 17) {
      expect(await run('suspendsAgain')).toEqual({ Plain: '1/1/1, parent 1', Item: '1/1/0, props.isNew 1' });
      expect(await run('store')).toEqual({ Reader: '1/2/0, state 2' });
    }

    const { figures } = await run('time');
    expect(figures.origins).toEqual({ Screen: 1 });
    if (mode === 'production') expect(figures).toEqual({ origins: figures.origins });
    else {
      expect(figures.timed).toBe(2);
      expect(figures.needlessMs).toBeGreaterThan(4.5);
      expect(figures.ownMs - figures.needlessMs).toBeGreaterThan(4.5);
    }
    expect(await page.evaluate(() => errors)).toEqual([]);
  });
}

test('it shares the hook of React DevTools, which still sees every root', async ({ page, serve }) => {
  const code = `import './react-devtools.ts'; ${HOOK} ${CASES}`;
  await page.goto(await serve(await reactPage(19, code)));
  expect(await runner(page)('causes')).toEqual(CAUSES);
  expect(await page.evaluate(() => __REACT_DEVTOOLS_GLOBAL_HOOK__.getFiberRoots(1).size)).toBe(1);
});

for (const [order, imports] of [
  ['before', `import './fast-refresh.ts'; ${HOOK}`],
  ['after', `${HOOK} import './fast-refresh.ts';`],
]) {
  test(`Fast Refresh, installed ${order} the hook, still works, and its render is not counted`, async ({
    page,
    serve,
  }) => {
    const code = `${imports} ${CASES}
      import Refresh from 'react-refresh/runtime';
      import { createTrace } from 'json-tracer';
      import { traceRenders } from 'json-tracer/react';
      import { makeRoot } from './root.ts';
      window.edit = () => {
        const trace = createTrace({ name: 'renders' });
        traceRenders(trace.tracer);
        const [Before, After] = [() => 'before', () => 'after'];
        Refresh.register(Before, 'Page');
        makeRoot()(<Before />);
        Refresh.register(After, 'Page');
        Refresh.performReactRefresh();
        return Object.values(trace.snapshot().$components).map(({ mounts, updates }) => [mounts, updates]);
      };`;
    await page.goto(await serve(await reactPage(19, code)));
    expect(await page.evaluate(() => edit())).toEqual([[1, 0]]);
    await expect(page.locator('body')).toHaveText('after');
    expect(await runner(page)('causes')).toEqual(CAUSES);
  });
}

for (const [mistake, version, imports] of [
  ['is not imported', 19, ''],
  ['comes after react-dom', 19, `import './root.ts'; ${HOOK}`],
  ['comes after react-dom', 17, `import './root.ts'; ${HOOK}`],
]) {
  test(`with React ${version}, it says so if the hook ${mistake}`, async ({ page, serve }) => {
    const code = `${imports}
      import { createTrace } from 'json-tracer';
      import { traceRenders } from 'json-tracer/react';
      import { makeRoot } from './root.ts';
      traceRenders(createTrace({ name: 'renders' }).tracer);
      makeRoot()('hello');`;
    const said = page.waitForEvent('console', (message) => message.type() === 'error');
    await page.goto(await serve(await reactPage(version, code, 'production')));
    expect((await said).text()).toContain("Put `import 'json-tracer/react/hook'` before react-dom");
  });
}
