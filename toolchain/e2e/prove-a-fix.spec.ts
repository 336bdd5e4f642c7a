// What the manual's script and its budget do, on a real dev server and an app with no tracing code.
import { readFileSync } from 'node:fs';
import { expect, readReport, test } from '@json-tracer/toolchain/playwright';
import { indexHtml, startViteApp } from '../../testing/vite-app.ts';
import { run, runJson } from '../testing/command.ts';

const main = (wrapper) => `import { memo, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { parse } from './markdown';

const Comment = ${wrapper}(function Comment({ text }) {
  return <li>{parse(text)}</li>;
});

function Comments() {
  const [count, setCount] = useState(20);
  return (
    <>
      <button onClick={() => setCount(count + 1)}>Add comment</button>
      <ul>{Array.from({ length: count }, (_, n) => <Comment key={n} text={'red shoes ' + n} />)}</ul>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Comments />);`;

const MARKDOWN = `export function parse(text) {
  for (const startMs = performance.now(); performance.now() - startMs < 4; );
  return text.toUpperCase();
}`;

const parseIn = (rows) => rows.find(({ name }) => name === 'parse');

test('readReport, report, save and diff find the slow function and prove its fix', async ({ page }) => {
  const files = { 'index.html': indexHtml('/src/main.jsx'), 'src/main.jsx': main(''), 'src/markdown.js': MARKDOWN };
  const app = await startViteApp(files);
  const before = app.project.path('before.json');
  async function addComments() {
    await expect(page.getByRole('listitem')).toHaveCount(20);
    const since = await readReport(page);
    for (const count of [21, 22]) {
      await page.getByRole('button', { name: 'Add comment' }).click();
      await expect(page.getByRole('listitem')).toHaveCount(count);
    }
    return readReport(page, { since });
  }

  try {
    expect(run(['report', app.origin])).toMatchObject({ status: 1, stderr: expect.stringContaining('Open your app') });
    await page.goto(app.url);
    const slow = await addComments();
    expect(parseIn(slow.functions)).toMatchObject({ calls: 43, file: 'src/markdown.js', line: 1 });
    expect(slow.renders.find(({ name }) => name === 'Comment')).toMatchObject({ mounts: 2, needless: 41 });

    await expect
      .poll(async () => (await readReport(page, { values: true })).interactions[0]?.name)
      .toContain('Add comment');
    const live = runJson(['report', app.origin, '--json']);
    expect(parseIn(live.functions)).toMatchObject({ calls: 63, callers: [{ name: 'Comment', calls: 63 }] });
    expect(run(['save', app.origin, before]).stdout).toBe(`Saved 3 traces to ${before}.\n`);
    const saved = runJson(['report', before, '--json', '--values']);
    expect([saved.functions, saved.renders]).toEqual([live.functions, live.renders]);
    expect(JSON.stringify([live, slow]) + readFileSync(before)).not.toMatch(/red shoes|Add comment/i);
    const withValues = run(['save', app.origin, '-', '--values']).stdout;
    expect(run(['report', '-', '--values'], withValues).stdout).toMatch(/parse +text: "red shoes.*"Add comment"/s);
    expect(run(['report', '-'], withValues).stdout).not.toMatch(/red shoes|Add comment/i);
    expect(run(['save', app.origin, app.project.path('none/a.json')]).stderr).toContain('its folder does not exist');

    const reloaded = page.waitForEvent('load');
    app.project.write({ 'src/main.jsx': main('memo') });
    await reloaded;
    expect(parseIn((await addComments()).functions).calls).toBe(2);
    const { changes } = runJson(['diff', before, app.origin, '--json']);
    expect(parseIn(changes)).toMatchObject({ before: { calls: 63 }, after: { calls: 22 } });
  } finally {
    await app.close();
  }
});
