import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { expect, readTrace, test as recorded } from '@json-tracer/toolchain/playwright';
import { mergeTests } from '@playwright/test';
import type { ShopTrace } from '../../playground/examples/shop/tracing.ts';
import { app, test as served } from '../../testing/site.ts';

const test = mergeTests(recorded, served);
const shop = fileURLToPath(new URL('../../playground/examples/shop/main.tsx', import.meta.url));

test.beforeEach(async ({ page, serve }) => {
  await page.goto(await serve(app(`import ${JSON.stringify(shop)};`)));
  await expect(page.getByRole('listitem')).toHaveCount(30);
});

async function typingOneLetterRendersAtMostThreeCards(page) {
  const since = await readTrace<ShopTrace>(page, 'shop');
  await page.getByLabel('Gift note').press('a');
  const trace = await readTrace<ShopTrace>(page, 'shop');
  expect(trace.keystrokes).toBe(1);
  expect(trace).toBeWithinBudget({ page: { cardRenders: 3, $time: { count: 1 } } }, { since });
}

test("the budget catches the shop's bug", async ({ page }) => {
  const failure = await typingOneLetterRendersAtMostThreeCards(page).catch((error) => error.message);
  expect(stripVTControlCharacters(String(failure)).split('\n').slice(2)).toEqual([
    '  Path              Budget  Actual',
    '✗ page.cardRenders       3      30',
    '✓ page.$time.count       1       1',
  ]);
});

test('the budget passes with the fix', async ({ page }) => {
  await page.getByLabel('Fix the bug').check();
  await typingOneLetterRendersAtMostThreeCards(page);
});
