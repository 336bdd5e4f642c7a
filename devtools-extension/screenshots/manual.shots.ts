// Remakes docs/images from the built extension in the real DevTools. Run it with `npm run screenshots`.
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { root } from '../../scripts/run.js';
import { resize } from '../../testing/devtools.ts';
import { button, cells, row, showTab, test, timelineOf } from '../testing/panel.ts';

const shop = `connect('shop');
  const spin = (ms) => { for (const end = performance.now() + ms; performance.now() < end; ); };
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const around = (mean) => mean * (0.5 + (Math.random() + Math.random() + Math.random() ** 4 * 2) / 2.8);
  const words = ['lamp', 'oak tray', 'teapot', 'wool rug'];
  let searches = 0;

  t.set('user', 'guest');
  t.set('cart', { items: 2, total: 64.5 });
  setInterval(() => t.set('queueLength', Math.round(12 + 9 * Math.sin(performance.now() / 1100) + Math.random() * 3)), 100);
  setInterval(() => t.span('search', async (search) => {
    search.count('requests');
    search.push('queries', words[searches++ % words.length]);
    const suggest = async () => { await wait(around(70)); if (searches % 5 === 0) throw new Error('timeout'); };
    await Promise.all([search.span('fetch', () => wait(around(110))), search.span('suggest', suggest).catch(() => {})]);
    search.span('parse', () => spin(around(9)));
    search.span('render', (render) => { for (let i = 0; i < 4; i++) render.span('row', () => spin(around(9))); });
    search.observe('results', Math.round(around(40)));
  }), 260);`;

test.use({ browserArgs: ['--force-device-scale-factor=1.5'] });

test('the pictures in the manual', async ({ inspect }) => {
  const panel = await inspect(shop);
  const devtools = panel.page();
  const shoot = async (name, height) => {
    await resize(devtools, { width: 1100, height });
    await panel.waitForFunction((height) => innerHeight > height - 40 && innerHeight < height, height);
    await devtools.screenshot({ path: join(root, 'docs', 'images', `${name}.png`) });
  };
  await resize(devtools, { width: 1100, height: 520 });
  for (const key of ['queueLength', 'requests']) await row(panel, key).getByRole('button', { name: 'Pin' }).click();
  await row(panel, 'fetch').getByRole('rowheader').click();
  await expect(cells(panel, 'fetch').nth(3)).toHaveText(/^[7-9]\d$/, { timeout: 60_000 });
  await shoot('tree', 520);

  await button(panel, 'Unpin search.requests').click();
  await button(panel, 'Close details').click();
  await showTab(panel, 'Timeline');
  await devtools.mouse.move(0, 0);
  for (let i = 0; i < 3; i++) await timelineOf(panel).press('w');
  await timelineOf(panel).blur();
  await shoot('timeline', 300);
});
