// Takes the steps of docs/walk-through.md under the real plugin, and remakes its pictures: `npm run screenshots`.
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { root } from '../../scripts/run.js';
import { indexHtml, startViteApp, viteConfig } from '../../testing/vite-app.ts';

const THREAD = `import { memo, useState } from 'react';
import { toHtml } from './markdown.ts';

function Comment({ body }: { body: string }) {
  return <li dangerouslySetInnerHTML={{ __html: toHtml(body) }} />;
}

export function Thread({ comments }: { comments: string[] }) {
  const [likes, setLikes] = useState(0);
  return (
    <main>
      <button onClick={() => setLikes(likes + 1)}>Like</button> {likes} likes
      <ul>{comments.map((body) => <Comment key={body} body={body} />)}</ul>
    </main>
  );
}`;

const FIXED = THREAD.replace(/function Comment[\s\S]*?\n\}/, (comment) => `const Comment = memo(${comment});`);

const FILES = {
  'vite.config.js': viteConfig({ react: true, options: '{ overlay: true }' }),
  'index.html': indexHtml(
    '/src/main.tsx',
    `<style>
      body { margin: 0; font: 14px/1.5 system-ui; color: #222 } main { padding: 14px 24px }
      button { padding: 4px 16px; margin-right: 6px; font: inherit; color: white; background: #0b57d0; border: 0; border-radius: 6px }
      ul { padding: 0; list-style: none } li { padding: 8px 12px; margin: 6px 0; border: 1px solid #ddd; border-radius: 8px }
    </style><div id="root"></div>`,
  ),
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
    import { loadComments } from './api.ts';
    import { Thread } from './thread.tsx';
    createRoot(document.getElementById('root')!).render(<Thread comments={await loadComments()} />);`,
  'src/api.ts': `const TEXTS = ['Looks **good** to me', 'Could we ship this on *Friday*?', 'The **second** chart is off', 'Fixed in the *latest* build'];

    export async function loadComments() {
      await new Promise((resolve) => setTimeout(resolve, 180));
      return Array.from({ length: 50 }, (_, i) => TEXTS[i % 4] + ' (#' + (i + 1) + ')');
    }`,
  'src/markdown.ts': `const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

    export function toHtml(markdown: string) {
      let html = escape(markdown);
      for (let emoji = 0; emoji < 1500; emoji++) html = html.replace(new RegExp(':emoji' + emoji + ':', 'g'), '');
      return html.replace(/\\*\\*(.+?)\\*\\*/g, '<b>$1</b>').replace(/\\*(.+?)\\*/g, '<i>$1</i>');
    }`,
  'src/thread.tsx': THREAD,
};

test.use({ viewport: { width: 1100, height: 600 }, deviceScaleFactor: 1.5 });

test('the pictures in the walk-through', async ({ page }) => {
  const app = await startViteApp(FILES);
  const frame = page.locator('json-tracer-overlay iframe');
  const panel = frame.contentFrame();
  const image = (name) => join(root, 'docs', 'images', `${name}.png`);
  const firstRow = (grid) => panel.getByRole('treegrid', { name: grid }).getByRole('row').nth(1);
  const likeFiveTimes = async () => {
    for (let i = 0; i < 5; i++) await page.getByRole('button', { name: 'Like' }).click({ delay: 100 });
  };
  const shootPanel = async (name, height) =>
    page.screenshot({ path: image(name), clip: { ...(await frame.boundingBox()), height } });

  await page.goto(app.url);
  await likeFiveTimes();
  await page.getByRole('button', { name: 'Tracer' }).click();
  await expect(firstRow('Functions')).toContainText(/toHtml.*300/);
  await page.locator('json-tracer-overlay').getByRole('separator').hover();
  await page.mouse.down();
  await page.mouse.move(550, 150, { steps: 3 });
  await page.mouse.up();
  await firstRow('Functions').getByText('toHtml').click();
  await page.screenshot({ path: image('functions') });
  await panel.getByRole('button', { name: 'Close details' }).click();

  await panel.getByRole('tab', { name: 'Interactions' }).click();
  await expect(firstRow('Interactions')).toContainText('click button "Like"');
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await expect(firstRow('Renders')).toContainText(/Comment.*250/);
  await shootPanel('renders', 130);

  const updated = page.waitForEvent('console', (message) => message.text().includes('hot updated'));
  app.project.write({ 'src/thread.tsx': FIXED });
  await updated;
  await likeFiveTimes();
  await panel.getByRole('tab', { name: 'Compare' }).click();
  await expect(panel.getByRole('status', { name: 'Verdict' })).toContainText('Better');
  // It goes once the panel has drawn all five clicks.
  await expect(panel.getByText('different amounts of work')).toBeHidden();
  await shootPanel('compare', 200);
  await app.close();
});
