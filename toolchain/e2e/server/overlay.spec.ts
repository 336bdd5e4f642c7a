import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import { picker, showTab, value } from '../../../devtools-extension/testing/panel.ts';
import { findFunction } from '../find-function.ts';
import { openOverlay, overlayOf, test, tracerButton, treesAt } from './site-test.ts';

const SHORTCUT = 'Alt+Shift+J';

const frameOf = (page) => page.getByTitle('Tracer panel');
const add = (page) => page.getByRole('button', { name: 'Add' }).click();

test('it shows all the traces, opens the editor, is moved and resized, and is back after a reload', async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await add(page);
  const panel = await openOverlay(page);
  await findFunction(panel, 'parse', (row) => row.getByRole('link', { name: 'src/work.js:2' }).click());
  await expect.poll(site.opened).toMatch(/^src\/work.js 2 \d+$/);
  await showTab(panel, 'Tree');
  await picker(panel).selectOption('shop · page');
  await add(page);
  await expect(value(panel, 'adds')).toHaveText('2');

  // Closed and opened again, it has kept its place.
  for (const _ of ['close', 'open']) await tracerButton(page).click();
  await add(page);
  await expect(value(panel, 'adds')).toHaveText('3');

  const handle = page.getByRole('separator', { name: 'Resize the panel' });
  await handle.hover({ position: { x: 100, y: 3 } });
  await page.mouse.down();
  await page.mouse.move(100, 540, { steps: 3 });
  await page.mouse.up();
  expect(await frameOf(page).boundingBox()).toEqual({ x: 0, y: 540, width: 1280, height: 180 });
  await page.getByRole('button', { name: 'Dock to the right' }).click();
  for (const _ of [30, 35]) await handle.press('ArrowLeft');

  await page.reload();
  await add(page);
  await findFunction(overlayOf(page), 'parse');
  expect(await frameOf(page).boundingBox()).toEqual({ x: 832, y: 0, width: 448, height: 720 });

  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => axe.run('json-tracer-overlay', { iframes: false, preload: false }));
  expect(violations).toEqual([]);
});

test('it takes no styles, focus, keys, events or history from the app', async ({ page, site }) => {
  await page.goto(site.url);
  const before = await tracerButton(page).screenshot();
  await page.addStyleTag({
    content: `:root { font: 40px serif; direction: rtl } body { transform: scale(0.5); pointer-events: none }
      body > :not(main), button:not(#add) { display: none !important; color: red !important } ::backdrop { background: red }`,
  });
  expect((await tracerButton(page).screenshot()).equals(before)).toBe(true);

  const note = page.getByRole('textbox', { name: 'Note' });
  await note.focus();
  const seen = await page.evaluateHandle(() => {
    const seen = { types: [], steps: history.length };
    for (const type of ['pointerdown', 'mousedown', 'click', 'focusout', 'message']) {
      addEventListener(type, () => seen.types.push(type), true);
    }
    return seen;
  });
  const panel = await openOverlay(page);
  await page.keyboard.type('b1/');
  await expect(note).toHaveValue('b1/');
  expect(await seen.evaluate(({ types, steps }) => [types, history.length - steps])).toEqual([[], 0]);

  await panel.getByRole('searchbox').focus();
  await page.keyboard.press(SHORTCUT);
  await expect(frameOf(page)).toBeHidden();
  await expect(note).toBeFocused();
  await page.keyboard.press(SHORTCUT);
  await expect(frameOf(page)).toBeVisible();
  await expect(note).toHaveValue('b1/');

  await note.evaluate((input) => input.addEventListener('keydown', (event) => event.preventDefault()));
  await page.keyboard.press(SHORTCUT);
  await expect(tracerButton(page)).toHaveAttribute('aria-expanded', 'true');
});

/** Keeps `timers`, the set of those that are pending in each frame. */
function countTimers() {
  const { setTimeout: setOnce, setInterval: setRepeated, clearTimeout: clear } = window;
  window.timers = new Set();
  const isVites = () => new Error().stack.includes('@vite/client:') && !/json-tracer/.test(new Error().stack);
  const note = (id) => (isVites() || timers.add(id)) && id;
  window.setTimeout = (callback, ms) => {
    const id = setOnce(() => [timers.delete(id), callback()], ms);
    return note(id);
  };
  window.setInterval = (callback, ms) => note(setRepeated(callback, ms));
  window.clearTimeout = window.clearInterval = (id) => [timers.delete(id), clear(id)];
}

test('while it is closed and nobody reads, nothing streams and no timer runs', async ({ page, site }) => {
  const sent = [];
  page.on('websocket', (socket) => {
    if (socket.url().includes('__json-tracer')) socket.on('framesent', ({ payload }) => sent.push(typeof payload));
  });
  await page.addInitScript(countTimers);
  await page.goto(site.url);
  const timers = async () => {
    const counts = await Promise.all(page.frames().map((frame) => frame.evaluate(() => timers.size)));
    return counts.reduce((sum, count) => sum + count);
  };
  /** Any open stream would set a timer for this write. */
  const timersAfterWrite = () => page.evaluate(() => [trace.tracer.count('adds'), work.tiny(1), timers.size][2]);

  await expect(tracerButton(page)).toBeVisible();
  await expect.poll(timers).toBe(0);
  expect([await timersAfterWrite(), sent]).toEqual([0, ['string']]);

  await openOverlay(page);
  expect(await timers()).toBeGreaterThan(0);
  await tracerButton(page).click();
  expect(await treesAt(site.origin)).not.toEqual([]);
  await expect.poll(async () => (await timers()) + (await timersAfterWrite())).toBe(0);
});

test('it draws nothing during an interaction, and its own work is in no trace', async ({ page, site }) => {
  await page.goto(site.url);
  // Every click is slow enough to be reported, those on the overlay too.
  await page.evaluate(() => {
    const slow = () => {
      for (const endMs = performance.now() + 60; performance.now() < endMs; );
    };
    new MutationObserver(slow).observe(document.querySelector('main'), { attributes: true });
    document.querySelector('#add').onclick = slow;
    window.slow = slow;
  });
  await tracerButton(page).evaluate((button) => new MutationObserver(slow).observe(button, { attributes: true }));
  const panel = await openOverlay(page);
  await showTab(panel, 'Tree');
  await picker(panel).selectOption('shop · page');
  await expect(value(panel, 'adds')).toHaveText('0');

  await page.getByRole('button', { name: 'Add' }).hover();
  await page.mouse.down();
  const drawn = await page.evaluate(async () => {
    const { contentDocument } = document.querySelector('json-tracer-overlay').shadowRoot.querySelector('iframe');
    let changes = 0;
    new MutationObserver(() => changes++).observe(contentDocument, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    for (let frame = 0; frame < 20; frame++) {
      trace.tracer.count('adds');
      await new Promise(requestAnimationFrame);
    }
    return changes;
  });
  await page.mouse.up();
  expect(drawn).toBe(0);
  await expect(value(panel, 'adds')).toHaveText('21');

  const browserTree = async () => Object.fromEntries(await treesAt(site.origin))['auto:browser'];
  await expect.poll(async () => Object.keys((await browserTree()).interactions ?? {})).toHaveLength(1);
  const text = JSON.stringify(await browserTree());
  expect(text).toContain('Add');
  expect(text).not.toMatch(/__json-tracer|json-tracer-overlay|Tracer/);
});
