import { expect } from '@playwright/test';
import { openPanel, test } from '../../testing/devtools.ts';
import { app } from '../../testing/site.ts';
import { BLOCK } from './spans.ts';

/** Saving blocks for 80 ms, renders a badge that has not changed, and makes three requests at once. */
const CODE = `
  import { useState } from 'react';
  import { createRoot } from 'react-dom/client';
  import { createTrace } from 'json-tracer';
  import { traceBrowser } from 'json-tracer/browser';
  import { connectDevtools } from 'json-tracer/devtools';
  import { createTracerContext } from 'json-tracer/react';
  ${BLOCK}
  const trace = createTrace({ name: 'slow' });
  connectDevtools(trace);
  const stop = traceBrowser(trace.tracer.zoom('browser'), { fps: false, heapBytes: false, vitals: false });
  const App = createTracerContext();
  const Form = App.zoom('form');
  const Badge = Form.zoom('badge');

  function Page() {
    const [saves, setSaves] = useState(0);
    window.onSaved = () => setSaves(saves + 1);
    return <Form.Profiler><output>{saves} saved</output><Badge.Profiler><b>Pro</b></Badge.Profiler></Form.Profiler>;
  }
  createRoot(document.querySelector('main')).render(<App.Provider tracer={trace.tracer}><Page /></App.Provider>);

  // The blocks set the start times apart, by which the test tells the requests apart.
  const load = (id) => (block(2), fetch('/items/' + id).then((response) => response.text()));
  const sync = () => trace.tracer.span('sync', (t) => Promise.all([1, 2, 3].map((id) => t.span('item', () => load(id)))));
  document.querySelector('button').onclick = function save() {
    block(80);
    sync().then(onSaved);
  };
  window.syncAlone = () => (stop(), trace.reset(), sync());`;

/** The Calls column of a tree grid, by each row's path. */
function callsIn(grid) {
  return grid.evaluate(({ rows: [head, ...rows] }) => {
    const column = [...head.cells].findIndex((cell) => cell.textContent === 'Calls');
    const keys = [];
    const entries = rows.map(({ ariaLevel, cells }) => {
      keys.splice(ariaLevel - 1, keys.length, cells[0].textContent);
      return [keys.join(' > '), cells[column]?.textContent];
    });
    return Object.fromEntries(entries);
  });
}

test('the panel shows a slow handler, a needless render and overlapping requests', async ({ page, serve }) => {
  // No request is answered until all three are in, so they overlap.
  const held = [];
  const item = (_, response) => held.push(response) === 3 && held.splice(0).map((each) => each.end('item'));
  const items = { '/items/1': item, '/items/2': item, '/items/3': item };
  await page.goto(await serve({ ...app(CODE, '<button id="save">Save</button><main></main>'), ...items }));
  await page.waitForFunction(() => performance.getEntriesByName('first-contentful-paint').length);
  await expect(page.getByRole('status')).toHaveText('0 saved');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('1 saved');

  const panel = await openPanel(page);
  await expect
    .poll(() => callsIn(panel.getByRole('treegrid', { name: 'Fields' })))
    .toMatchObject({
      'browser > longFrames > save (BUTTON#save.onclick, /app.js)': '1',
      'browser > interactions > click button#save': '1',
      'form > badge': '2',
      'sync > item': '3',
    });

  await panel.getByRole('tab', { name: 'Functions' }).press('Enter');
  const profile = () => callsIn(panel.getByRole('treegrid', { name: 'Functions' }));
  await expect.poll(profile).toMatchObject({
    'browser › longFrames > save (BUTTON#save.onclick, /app.js)': '1',
    'browser › interactions › click button#save > handlers': '1',
    'browser › resources › fetch › /items/:id': '3',
    'form > badge': '2',
    'sync > item': '3',
  });

  // The requests again, alone: which other spans would share their lanes depends on timing.
  await page.evaluate(() => syncAlone());
  await expect.poll(profile).toEqual({ sync: '1', 'sync > item': '3' });
  await panel.getByRole('tab', { name: 'Timeline' }).press('Enter');
  const lanes = [];
  for (const parent of ['none', 'sync', 'sync', 'sync']) {
    await panel.getByRole('application', { name: 'Timeline' }).press('ArrowDown');
    const detail = panel.getByRole('region', { name: 'Span' });
    await expect(detail).toContainText(`Parent${parent}`);
    await expect.poll(async () => lanes.includes(await detail.textContent())).toBe(false);
    lanes.push(await detail.textContent());
  }
});
