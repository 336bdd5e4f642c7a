// Each test does what its example's guide says.
import { readFileSync } from 'node:fs';
import { expect, type Locator } from '@playwright/test';
import { test } from './playground.ts';

const numberIn = async (cell: Locator) => Number((await cell.textContent()).replaceAll(',', ''));

/** A row's cell under the column with this title. */
async function cellOf(row: Locator, title: string, grid = 'Fields') {
  const header = row.page().getByRole('treegrid', { name: grid }).getByRole('columnheader');
  await expect(row).toBeVisible();
  const titles = await header.allTextContents();
  return row.getByRole('gridcell').nth(titles.findIndex((text) => text.startsWith(title)) - 1);
}

test.use({ viewport: { width: 1280, height: 900 } });

test('counter: the first screen counts to 42 and draws its charts with no click', async ({ playground }) => {
  await playground.open('');
  await expect(playground.value('count')).toHaveText('42');
  await expect(playground.row('count')).toHaveAttribute('aria-level', '2');
  await expect(playground.panel.getByRole('figure', { name: 'sub.count', exact: true })).toContainText('42');
  await expect(playground.value('wave')).not.toHaveText(await playground.value('wave').textContent());
  await expect(playground.preview.getByText('{"sub": {"count": 42}')).toBeVisible();
  await expect(playground.console).toHaveCount(0);
});

test('lenses: the bag leaves the tree with the last potion', async ({ playground }) => {
  const drink = playground.preview.getByRole('button', { name: 'Drink a potion' });
  await playground.open('#example=lenses');
  await expect(playground.value('health')).toHaveText('70');
  await drink.click();
  await expect(playground.value('health')).toHaveText('100');
  await expect(playground.value('potions')).toHaveText('1');
  await drink.click();
  await expect(playground.row('bag')).toHaveCount(0);
  await expect(playground.value('name')).toContainText('Knight');
});

test('fibonacci: both call graphs reach the result, and one has a cached call', async ({ playground }) => {
  await playground.open('#example=fibonacci');
  await expect(playground.row('value').filter({ hasText: '55' })).toHaveCount(2);
  await expect(playground.value('cached')).toHaveText('true');
  await playground.preview.getByRole('slider').fill('20');
  await expect(playground.row('value').filter({ hasText: '6765' })).toHaveCount(2);
  await expect(playground.preview.getByText('21,891 calls naive, 39 memoised')).toBeVisible();
});

test('async: each step and each error lands under its own channel', async ({ playground }) => {
  await playground.open('#example=async');
  await expect(playground.value('mobile')).toContainText('error');
  await expect(playground.value('kiosk')).not.toContainText('error');
  await playground.view('Functions');
  for (const step of ['stock', 'price', 'pay']) {
    await expect(playground.row(step, 'Functions').and(playground.panel.locator('[aria-level="2"]'))).toHaveCount(3);
  }
  await playground.view('Timeline');
  await expect(playground.panel.getByRole('tabpanel', { name: 'Timeline' }).locator('canvas').first()).toBeVisible();
});

test('animation: more particles go over the budget', async ({ playground }) => {
  await playground.open('#example=animation');
  await expect(playground.value('betweenFramesMs')).toContainText('p50');
  const before = await numberIn(playground.value('overBudget'));
  await playground.preview.getByRole('slider', { name: 'Particles' }).fill('5000');
  await expect(playground.value('particles')).toHaveText('5000');
  await expect.poll(() => numberIn(playground.value('overBudget'))).toBeGreaterThan(before);
  await playground.view('Functions');
  await expect(playground.row('move', 'Functions')).toHaveAttribute('aria-level', '2');
});

test('shop: Functions shows the bug, and Compare the fix', async ({ playground }) => {
  const note = playground.preview.getByRole('textbox', { name: 'Gift note' });
  await playground.open('#example=shop');
  await note.pressSequentially('Hello');
  await playground.view('Functions');
  await expect(await cellOf(playground.row('rating', 'Functions'), 'Calls', 'Functions')).toHaveText('180');
  const msIn = async (key, column) => {
    const text = await (await cellOf(playground.row(key, 'Functions'), column, 'Functions')).textContent();
    return Number.parseFloat(text) * { s: 1000, ms: 1, µs: 0.001 }[text.split(' ')[1]];
  };
  const selfShare = async () =>
    ((await msIn('page', 'Self')) + (await msIn('rating', 'Self'))) / (await msIn('page', 'Total'));
  await expect.poll(selfShare).toBeCloseTo(1, 1);

  await playground.view('Compare');
  await playground.button('Set baseline').click();
  await playground.preview.getByRole('checkbox', { name: 'Fix the bug' }).check();
  await playground.button('Reset').click();
  await expect(playground.row('keystrokes', 'Differences')).toContainText('removed');
  await note.pressSequentially('again');
  await expect(playground.row('keystrokes', 'Differences')).toHaveCount(0);
  await expect(playground.row('rating span', 'Differences')).toContainText('180 → 0');
  await expect(playground.panel.getByRole('status', { name: 'Verdict' })).toContainText('Better');
  await expect(playground.console).toHaveCount(0);
});

test("worker: the worker's trace reaches the panel, and its messages the page", async ({ playground }) => {
  await playground.open('#example=worker');
  // There are 17,984 primes below 200,000, where the first search ends.
  await expect.poll(() => numberIn(playground.value('found'))).toBeGreaterThan(17_984);
  await expect(playground.value('gaps')).toContainText('samples');
  await expect(playground.preview.getByText('primes below')).toBeVisible();
});

test('million: the count passes a million, and stands still with tracing off', async ({ playground }) => {
  await playground.open('#example=million');
  await expect(playground.row('on')).toBeVisible();
  expect(await numberIn(playground.value('updates'))).toBeGreaterThanOrEqual(1_000_000);

  await playground.preview.getByRole('checkbox', { name: 'Tracing' }).uncheck();
  await expect(playground.row('off')).toBeVisible();
  await expect(await cellOf(playground.row('updates'), '/s')).toHaveText('0');
});

test('inbox: the panel finds the slow code and why it runs, and Compare proves the fix', async ({ playground }) => {
  const reply = playground.preview.getByRole('textbox', { name: 'Reply' });
  const top = playground.panel.getByRole('treegrid', { name: 'Functions' }).getByRole('row').nth(1);
  await playground.open('#example=inbox');
  await reply.pressSequentially('Hello');
  await expect(top).toContainText('summarise');
  await expect(await cellOf(top, 'Calls', 'Functions')).toHaveText('120');

  await top.getByText('mail.ts:24').click();
  await expect(playground.page.locator('.cm-lineNumbers .cm-activeLineGutter')).toHaveText('24');
  await expect(playground.editor.getByText('export function summarise')).toBeInViewport();

  await playground.button('main.tsx').click();
  const source = readFileSync(new URL('../examples/inbox/main.tsx', import.meta.url), 'utf8');
  await playground.run(
    source
      .replace('{ useState }', '{ useMemo, useState }')
      .replace('summarise(mail.body)', 'useMemo(() => summarise(mail.body), [mail])'),
  );
  await expect(await cellOf(top, 'Calls', 'Functions')).toHaveText('20');
  await reply.pressSequentially('again');
  await playground.view('Compare');
  await expect(playground.panel.getByRole('status', { name: 'Verdict' })).toContainText(/Better.*summarise/);
  await expect(playground.console).toHaveCount(0);
});

test('spelling: waiting is apart, a short function is counted, and a failed call has its values', async ({
  playground,
}) => {
  await playground.open('#example=spelling');
  await expect(playground.preview.getByRole('heading')).toContainText('unpaintable');
  await expect(await cellOf(playground.row('loadWords', 'Functions'), 'Calls', 'Functions')).toHaveText('1');
  await playground.preview.getByRole('textbox', { name: 'Word' }).fill('b4');
  await playground.row('suggest', 'Functions').getByText('suggest', { exact: true }).click();
  await expect(playground.panel).toContainText('RangeError: b4 is not a word');
});
