import { expect } from '@playwright/test';
import { test } from '../../testing/site.ts';
import { SPANS_OF } from './spans.ts';
import { reactPage } from './with-react.ts';

const CODE = `import { cases } from './profiler-cases.tsx'; window.cases = cases;`;

for (const version of [17, 18, 19]) {
  test(`with React ${version}, a Profiler counts the commits that rendered something in it`, async ({
    page,
    serve,
  }) => {
    await page.goto(await serve(await reactPage(version, CODE)));
    const run = (name) => page.evaluate((name) => cases[name](), name);

    expect(await run('memo')).toEqual({ list: 1, row: 0 });
    expect(await run('nestedMemo')).toEqual({ list: 1, row: 1 });
    expect(await run('memoBesideElement')).toEqual({ list: 11, row: 1 });
    expect(await run('memoRemoved')).toEqual({ list: 2, row: 0 });
    expect(await run('memoMoved')).toEqual({ list: 2, row: 0 });
    expect(await run('stateInsideMemo')).toEqual({ list: 4, row: 0 });
    expect(await run('suspends')).toEqual([0, 1]);
    if (version === 18) expect(await run('suspendsInLegacyRoot')).toEqual([0, 1]);
  });
}

test("under a fake clock, a commit's span is still on the trace's clock", async ({ page, serve }) => {
  const code = `
    import { createTrace } from 'json-tracer';
    import { createTracerContext } from 'json-tracer/react';
    import { makeRoot } from './root.ts';
    ${SPANS_OF}
    const App = createTracerContext();
    const { Profiler } = App.zoom('commit');
    window.run = () => {
      const trace = createTrace({ name: 'app' });
      trace.tracer.span('around', () => makeRoot()(<App.Provider tracer={trace.tracer}><Profiler>text</Profiler></App.Provider>));
      return spansOf(trace);
    };`;
  await page.clock.install();
  await page.goto(await serve(await reactPage(19, code)));
  await page.clock.pauseAt(Date.now() + 3_600_000);
  const [commit, around] = await page.evaluate(() => run());
  expect(commit.startMs).toBeGreaterThanOrEqual(around.startMs);
  expect(commit.endMs).toBeLessThanOrEqual(around.endMs);
});
