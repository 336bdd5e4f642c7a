// The overlay in pages that other overlays have broken, or been broken by.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { indexHtml } from '../../../testing/vite-app.ts';
import { fetchPages } from '../../src/server/fetch-pages.ts';
import { findFunction } from '../find-function.ts';
import { openOverlay, overlayOf, test, tracerButton } from './site-test.ts';

async function usePanel(panel) {
  await panel.getByRole('searchbox').click();
  await panel.getByRole('searchbox').pressSequentially('abc');
  await expect(panel.getByRole('searchbox')).toHaveValue('abc');
}

test('hydrateRoot(document) on React 18 meets no error, and the button comes back when it is removed', async ({
  page,
  site,
}) => {
  await page.goto(`${site.url}hydrated.html`);
  await openOverlay(page);
  const paragraph = await page.getByText('Hello').elementHandle();
  await page.evaluate(() => void hydrate());
  await page.waitForFunction(() => window.isHydrated);
  expect(await paragraph.evaluate((node) => node.isConnected)).toBe(true);

  for (const removal of [
    () => document.querySelector('json-tracer-overlay').remove(),
    () => document.body.replaceWith(document.createElement('body')),
    () => document.documentElement.replaceWith(new DOMParser().parseFromString('<p>New', 'text/html').documentElement),
  ]) {
    await page.evaluate(removal);
    await expect(tracerButton(page)).toBeVisible();
  }
  await findFunction(overlayOf(page), 'Page');
});

test('over a native modal dialog the button and the panel work, and the dialog stays open', async ({ page, site }) => {
  await page.goto(site.url);
  const dialog = page.locator('dialog');
  await expect(tracerButton(page)).toBeVisible();
  await dialog.evaluate((element) => {
    element.closedBy = 'any';
    element.onclick = () => element.close();
    element.style.cssText = 'transform: translateY(-200px); overflow: hidden';
    element.showModal();
  });
  const panel = await openOverlay(page);
  await usePanel(panel);
  await page.keyboard.press('Escape');
  await panel.getByRole('searchbox').fill('kept');
  await expect(dialog).toBeVisible();

  // The frame is moved, and not loaded again.
  await page.getByRole('button', { name: 'Pay' }).click();
  await expect(dialog).toBeHidden();
  await expect(panel.getByRole('searchbox')).toHaveValue('kept');

  // One in a shadow root, which the app takes away while it is open.
  const holder = await page.evaluateHandle(() => {
    const holder = document.body.appendChild(document.createElement('div'));
    holder.attachShadow({ mode: 'open' }).appendChild(document.createElement('dialog')).showModal();
    return holder;
  });
  await panel.getByRole('searchbox').clear();
  await usePanel(panel);
  await holder.evaluate((element) => element.remove());
  await tracerButton(page).click();
  await expect(tracerButton(page)).toHaveAttribute('aria-expanded', 'false');
});

test("over Radix's modal they work too, and it stays open", async ({ page, site }) => {
  await page.goto(`${site.url}radix.html`);
  await expect(tracerButton(page)).toBeVisible();
  await page.getByRole('button', { name: 'Open basket' }).click();
  const panel = await openOverlay(page);
  await findFunction(panel, 'Basket');
  await usePanel(panel);
  await page.getByRole('button', { name: 'Dock to the right' }).click();
  await tracerButton(page).click();
  await expect(page.getByRole('dialog', { name: 'Basket' })).toBeVisible();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
});

test("the panel loads in a cross-origin isolated page, also one of another server's", async ({ page, site, serve }) => {
  const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  const backend = await serve({ '/': indexHtml(`${site.url}src/work.js`, '<p>Backend</p>') }, headers);
  for (const url of [`${site.url}?${new URLSearchParams(headers)}`, backend.replace('127.0.0.1', 'localhost')]) {
    await page.goto(url);
    expect(await page.evaluate(() => [crossOriginIsolated, work.parse('one')])).toEqual([true, 3]);
    await findFunction(await openOverlay(page), 'parse');
  }
});

test('it works under a strict CSP with Trusted Types, and names the directive that is missing', async ({
  page,
  site,
  complaints,
}) => {
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  async function visit(policy) {
    const response = await page.goto(`${site.url}?${new URLSearchParams({ 'content-security-policy': policy })}`);
    expect(response.headers()['content-security-policy']).toBe(policy);
  }

  await visit("default-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'");
  await usePanel(await openOverlay(page));
  await expect(tracerButton(page)).toHaveCSS('font-weight', '600');
  expect([warnings, complaints]).toEqual([[], []]);

  await visit("default-src 'none'; img-src data:; script-src 'self'");
  await expect(page.getByText(`It needs "frame-src 'self'"`)).toBeVisible();
  await expect
    .poll(() => warnings.toSorted())
    .toEqual([
      expect.stringContaining(`"frame-src 'self'"`),
      expect.stringContaining(`"connect-src ${site.origin.replace('http', 'ws')}"`),
    ]);
  // The browser's own reports of the same, and Vite's of its socket.
  complaints.length = 0;
});

test('by default the button shows to a person and not to a test, and once for a page with frames', async ({
  page,
  site,
  serve,
}) => {
  const client = readFileSync(new URL('../../dist/client/client.js', import.meta.url));
  const origin = await serve({
    '/client': (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(client),
    '/': `<p>App</p><script type="module">
      import { start } from '/client';
      if (!location.search.includes('test')) Object.defineProperty(navigator, 'webdriver', { value: false });
      start({ url: '${site.url}', overlay: location.search.includes('off') ? false : undefined });
      if (parent === window) document.body.append(Object.assign(document.createElement('iframe'), { src: location.href + '&inner' }));
      new PerformanceObserver(() => (window.isPainted = performance.getEntriesByName('first-contentful-paint').length)).observe({ type: 'paint', buffered: true });
    </script>`,
  });
  async function buttonsAt(query) {
    await page.goto(`${origin}/?${query}`);
    await expect.poll(async () => (await fetchPages(site.origin)).map(({ kind }) => kind)).toEqual(['page', 'frame']);
    for (const frame of page.frames()) await frame.waitForFunction(() => window.isPainted);
    return Promise.all(page.frames().map((frame) => frame.locator('json-tracer-overlay').count()));
  }
  expect(await buttonsAt('test')).toEqual([0, 0]);
  expect(await buttonsAt('off')).toEqual([0, 0]);
  expect(await buttonsAt('person')).toEqual([1, 0]);
});
