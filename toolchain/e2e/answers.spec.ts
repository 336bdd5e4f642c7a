import { expect } from '@playwright/test';
import { audit } from '../../devtools-extension/testing/audit.ts';
import { button, cells, keys, row, showTab, test } from '../../devtools-extension/testing/panel.ts';
import { openPanel, returnToPanel } from '../../testing/devtools.ts';
import { indexHtml, startViteApp } from '../../testing/vite-app.ts';

/** The types and blank lines are gone from what Vite serves, so only the source map knows that `parse` is on line 9. */
const work = (parses: number) => `interface Options {
  ms: number;
}

type Unused = {
  nothing: true;
};

function parse({ ms }: Options): void {
  for (const end = performance.now() + ms; performance.now() < end; );
}

const clamp = (n: number) => Math.min(n, 9);

export function save(): void {
  for (let i = 0; i < ${parses}; i++) parse({ ms: 2 });
  for (let i = 0; i < 5000; i++) clamp(i);
}
`;

const CSP = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;

const files = {
  'index.html': indexHtml('/src/main.ts', '<button>Save</button>'),
  'src/main.ts': `import * as first from './work.ts';
    let work = first;
    import.meta.hot.accept('./work.ts', (next) => { work = next; });
    document.querySelector('button').onclick = () => work.save();`,
  'src/work.ts': work(200),
};

async function expectSource(panel, line, text) {
  const devtools = panel.page();
  await panel
    .getByRole('link', { name: `src/work.ts:${line}` })
    .first()
    .click();
  await expect(devtools.getByText(`Line ${line}, column`)).toBeVisible();
  await expect(devtools.getByRole('tab', { name: 'work.ts', exact: true, selected: true })).toBeVisible();
  await expect(devtools.getByRole('textbox', { name: 'Code editor' })).toContainText(text);
}

test('in DevTools, from the slowest function to its line in Sources, and from an edit to its verdict', async ({
  page,
}) => {
  const app = await startViteApp(files);
  try {
    await page.goto(app.url);
    const panel = await openPanel(page);
    const devtools = panel.page();
    const save = () => page.getByRole('button', { name: 'Save' }).click();
    await save();
    await expect(keys(panel, 'Functions').first()).toHaveText('parse');
    await expect(cells(panel, 'parse', 'Functions').nth(1)).toHaveText('200');
    await expectSource(panel, 9, 'function parse({ ms }: Options): void {');
    // It is the page's own original, and no copy: a breakpoint in it stops the page.
    await devtools.locator('.cm-lineNumbers').getByText('16', { exact: true }).click();
    await devtools.locator('.cm-breakpoint').waitFor();
    const stopped = page.evaluate(() => document.querySelector('button').onclick());
    await expect(devtools.getByText('Paused on breakpoint').first()).toBeVisible();
    await devtools.getByRole('button', { name: /^Deactivate breakpoints/ }).click();
    await devtools.getByRole('button', { name: /^Resume script/ }).click();
    await stopped;
    await returnToPanel(panel);

    await row(panel, 'clamp throttled', 'Functions').click();
    await button(panel, 'Time every call').click();
    await expect(cells(panel, 'clamp', 'Functions').nth(1)).toHaveText('10,000');

    const verdict = panel.getByRole('status', { name: 'Verdict' });
    await showTab(panel, 'Compare');
    app.project.write({ 'src/work.ts': work(4) });
    await expect(panel.getByText('Baseline: before the hot update')).toBeVisible();
    await expect(verdict).toHaveText('Now do the same steps again in the app.');
    await save();
    await expect(row(panel, 'parse', 'Differences')).toContainText('better400 → 4');
    await expect(row(panel, 'clamp throttled', 'Differences')).toHaveCount(0);
    await audit(panel);

    await page.reload();
    await expect(panel.getByText('Baseline: before the reload')).toBeVisible();
  } finally {
    await app.close();
  }
});

test('after a hot update, a link opens the edited original', async ({ page }) => {
  const app = await startViteApp(files);
  try {
    await page.goto(app.url);
    const panel = await openPanel(page);
    await Promise.all([
      page.waitForEvent('console', (message) => message.text().includes('hot updated')),
      app.project.write({ 'src/work.ts': work(4) }),
    ]);
    await page.getByRole('button', { name: 'Save' }).click();
    await expectSource(panel, 9, 'i < 4;');
  } finally {
    await app.close();
  }
});

test('under a CSP, a link opens a copy of the original', async ({ page, complaints }) => {
  const app = await startViteApp({ ...files, 'index.html': files['index.html'].replace('<title>', `${CSP}<title>`) });
  try {
    await page.goto(app.url);
    const panel = await openPanel(page);
    await page.getByRole('button', { name: 'Save' }).click();
    await expectSource(panel, 15, 'export function save(): void {');
    expect(complaints.splice(0)).toEqual([expect.stringContaining('inline event handler')]);
  } finally {
    // Vite's client would wait for its server in a worker, which the policy forbids.
    await page.goto('about:blank');
    await app.close();
  }
});
