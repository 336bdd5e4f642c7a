import { expect, test } from '@playwright/test';
import { root } from '../../scripts/run.js';
import { printTable } from '../../sdk/bench/markdown.ts';
import { manifest } from '../../testing/project.ts';
import { startViteApp } from '../../testing/vite-app.ts';
import { compareApp } from './compare-app.ts';

const PAIRS = Number(process.env.PAIRS ?? 20);
const PAGES = 5;

const SECOND_RUNS = {
  'Unchanged code': '',
  'A fix: `memo`': '?memo',
  'A regression: twice the work in each call': '?twice',
};
const VERDICTS = ['better', 'noise', 'worse'];

test('how often Compare is right', async ({ browser }) => {
  const app = await startViteApp(compareApp);
  const command = (...args) => app.project.output('node', [`${root}/${manifest.bin['json-tracer']}`, ...args]);

  /** Does the steps in a new process, whose JIT and heap know nothing of the last run. */
  const record = async (search, file) => {
    const page = await browser.newPage();
    await page.goto(app.url + search);
    for (let pages = 1; pages <= PAGES; pages++) {
      await page.getByRole('button', { name: 'More' }).click();
      await expect(page.getByRole('listitem')).toHaveCount(pages * 10);
    }
    await command('save', app.origin, file);
    await page.close();
  };

  try {
    // The first load waits for Vite's dependency cache.
    await record('', 'before.json');
    const verdicts = new Map(Object.keys(SECOND_RUNS).map((name) => [name, []]));
    for (let pair = 0; pair < PAIRS; pair++) {
      await record('', 'before.json');
      for (const [name, search] of Object.entries(SECOND_RUNS)) {
        await record(search, 'after.json');
        const { verdict, changes } = JSON.parse(await command('diff', 'before.json', 'after.json', '--json'));
        const parse = changes.find((change) => change.name === 'parse');
        expect([parse.before.calls, parse.after.calls]).toEqual([250, search === '?memo' ? 50 : 250]);
        verdicts.get(name).push(verdict);
      }
    }
    printTable(
      [`The second run, of ${PAIRS} pairs`, 'Better', 'Noise', 'Worse'],
      [...verdicts].map(([name, all]) => [
        name,
        ...VERDICTS.map((one) => `${all.filter((other) => other === one).length}`),
      ]),
    );
  } finally {
    await app.close();
  }
});
