import { expect } from '@playwright/test';
import { binOf } from '../../scripts/run.js';
import { openPanel } from '../../testing/devtools.ts';
import { Project } from '../../testing/project.ts';
import { app } from '../../testing/site.ts';
import {
  button,
  cells,
  connection,
  embeddedTest,
  expectSnapshot,
  keys,
  row,
  test,
  traced,
  value,
} from '../testing/panel.ts';

const clicker = `
  const sub = connect().zoom('sub');
  document.querySelector('button').onclick = () => sub.count('count');`;
const body = '<button>Add</button>';

test('a click in the app moves a nested counter in a panel that was open first', async ({ page, serve }) => {
  const panel = await openPanel(page);
  await expect(connection(panel)).toHaveText('no trace');
  await page.goto(await serve(app(traced(clicker), body)));
  await expect(connection(panel)).toHaveText('live');
  await button(page, 'Add').click();
  await expect(value(panel, 'count')).toHaveText('1');
  await button(page, 'Add').click({ clickCount: 41 });
  await expect(value(panel, 'count')).toHaveText('42');
  await expect(row(panel, 'count')).toHaveAttribute('aria-level', '2');
});

test('a late panel shows everything, and a reload keeps what was folded and pinned', async ({ page, inspect }) => {
  const panel = await inspect(`${clicker}; sub.count('count', 42); t.set('a', { b: { c: { d: 'deep' } } });`, { body });
  await expect(keys(panel)).toHaveText(['sub', 'count', 'a', 'b', 'c']);
  await expect(value(panel, 'c')).toHaveText('{d: "deep"}');
  await row(panel, 'c').dblclick();
  await button(page, 'Add').click();
  await expect(value(panel, 'count')).toHaveText('43');
  await row(panel, 'count').getByRole('button', { name: 'Pin' }).click();

  await page.reload();
  await expect(value(panel, 'count')).toHaveText('42');
  await button(page, 'Add').click({ clickCount: 2 });
  await expect(value(panel, 'count')).toHaveText('44');
  await expect(value(panel, 'd')).toHaveText('"deep"');
  await expect(panel.getByRole('figure', { name: 'sub.count' })).toContainText('44');
  await expectSnapshot(panel, page);
});

embeddedTest('a number has a rate, a sparkline and a chart, and its closed parent flashes', async ({ inspect }) => {
  const panel = await inspect(`connect(); t.set('still', 1); setInterval(() => t.count('n', 5), 20);
    setInterval(() => t.zoom('a').zoom('b').zoom('c').count('hidden'), 20);`);
  await expect(cells(panel, 'n').nth(1)).toHaveText(/^[1-9]\d*$/);
  await expect(cells(panel, 'still').nth(1)).toHaveText('0');
  await expect(cells(panel, 'n').nth(2).locator('path').first()).toHaveAttribute('d', /^M\d+ 100h0.*L23 0$/);
  const tint = (key) => value(panel, key).locator('> span');
  await expect(tint('c')).toHaveCSS('background-color', 'rgb(255, 242, 194)');
  await expect(tint('still')).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');

  await row(panel, 'n').getByRole('button', { name: 'Pin' }).click();
  const chart = panel.getByRole('figure', { name: 'n' }).getByRole('application');
  await expect(chart).toContainText(/\d s/);
  await button(panel, 'Pause').click();
  const { x, y, width, height } = await chart.boundingBox();
  await panel.page().mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  await expect(panel.getByRole('tooltip')).toHaveText(/^\d+[05] at [\d.]+ s$/);
});

embeddedTest('nothing is lost while paused, and Reset clears the trace in the page', async ({ page, inspect }) => {
  const panel = await inspect(`connect('app', { initial: { n: 1 } })`);
  await expect(value(panel, 'n')).toHaveText('1');
  await button(panel, 'Pause').click();
  await page.evaluate(() => t.count('n', 9) ?? t.set('late', true));
  await expect(button(panel, 'Next batch')).toBeEnabled();
  await expect(connection(panel)).toHaveText('paused');
  await expect(keys(panel)).toHaveText(['n']);
  await expect(value(panel, 'n')).toHaveText('1');

  await button(panel, 'Resume').click();
  await expect(value(panel, 'n')).toHaveText('10');
  await button(panel, 'Reset').click();
  await expect(keys(panel)).toHaveText(['n']);
  expect(await page.evaluate(() => trace.snapshot())).toEqual({ n: 1 });
  await page.evaluate(() => trace.dispose());
  await expect(connection(panel)).toHaveText('ended');
});

test('the snippet for a page with no trace compiles and works', async ({ page, serve }) => {
  const panel = await openPanel(page);
  const snippet = await panel.locator('pre').textContent();
  await page.goto(await serve(app(snippet, body)));
  await button(page, 'Add').click();
  await expect(value(panel, 'clicks')).toHaveText('1');

  const project = new Project({ 'main.ts': snippet }).link('json-tracer');
  const flags = ['--strict', '--noEmit', '--module', 'preserve', '--target', 'es2022', 'main.ts'];
  const { status, stdout } = await project.run(process.execPath, [binOf('typescript-7', 'tsc'), ...flags]);
  project.remove();
  expect([status, stdout]).toEqual([0, '']);
});
