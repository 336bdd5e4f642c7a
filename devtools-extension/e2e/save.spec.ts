import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { batch, button, chooseFile, downloadJson, picker, embeddedTest as test, value } from '../testing/panel.ts';

const namesIn = ({ name, others }) => [name, ...others.map((other) => other.name)];

test('Save writes all the traces of the page, and values only when the box is ticked', async ({ page, inspect }) => {
  const panel = await inspect(`connect('cart').count('items', 2); connect('shop').count('visits');`);
  await picker(panel).selectOption({ label: 'cart · page' });
  await expect(value(panel, 'items')).toHaveText('2');
  await picker(panel).selectOption({ label: 'shop · page' });
  await expect(value(panel, 'visits')).toHaveText('1');
  // With no values there is nothing to ask.
  expect(namesIn(await downloadJson(panel, 'Save'))).toEqual(['shop', 'cart']);
  expect(namesIn(await downloadJson(panel, 'Save only “shop”'))).toEqual(['shop']);

  await batch(panel, page, () => t.span('search', () => {}, { query: 'red shoes' }));
  const box = panel.getByRole('checkbox', { name: 'Include values' });
  const saveFile = async () => {
    const [file] = await Promise.all([panel.page().waitForEvent('download'), button(panel, 'Save file').click()]);
    return readFileSync(await file.path());
  };
  await button(panel, 'Save').click();
  await box.check();
  const withValues = await saveFile();
  expect(`${withValues}`).toContain('red shoes');
  await button(panel, 'Save').click();
  await expect(box).not.toBeChecked();
  expect(`${await saveFile()}`).not.toContain('red shoes');
  await button(panel, 'More').click();
  await button(panel, 'Export tree as JSON').click();
  expect(JSON.parse(await saveFile()).search.$slowest).toEqual([{ ms: expect.any(Number), span: expect.any(Number) }]);

  await chooseFile(panel, 'Open', { name: 'a.json', mimeType: 'application/json', buffer: withValues });
  const options = picker(panel).getByRole('option');
  await expect(options).toHaveText(['cart · page', 'shop · page', 'shop · a.json', 'cart · a.json']);
  await button(panel, 'Close file').click();
  await expect(options).toHaveText(['cart · page', 'shop · page']);
});

test('after the machine has slept, a recording’s wall-clock times are right', async ({ page, inspect }) => {
  const panel = await inspect(`connect().count('n')`);
  await expect(value(panel, 'n')).toHaveText('1');
  await batch(panel, page, () => t.span('before', () => t.set('beforeMs', Date.now())));
  await batch(panel, page, () => {
    const { now } = Date;
    Date.now = () => now() + 3_600_000;
    t.span('after', () => t.set('afterMs', Date.now()));
  });
  const { originMs, spans, tree } = await downloadJson(panel, 'Save');
  const [beforeMs, afterMs] = spans.rows.map(([, , , startMs]) => originMs + startMs);
  // Far from an hour, and more than a loaded machine pauses for.
  expect(Math.max(Math.abs(beforeMs - tree.beforeMs), Math.abs(afterMs - tree.afterMs))).toBeLessThan(60_000);
});
