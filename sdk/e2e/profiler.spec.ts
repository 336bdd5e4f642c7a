import { expect } from '@playwright/test';
import { test } from '../../testing/site.ts';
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
