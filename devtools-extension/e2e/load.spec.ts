import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect } from '@playwright/test';
import { openPanel } from '../../testing/devtools.ts';
import {
  button,
  cells,
  connection,
  download,
  embeddedTest,
  expectSnapshot,
  keys,
  picker,
  row,
  showTab,
  test,
  value,
} from '../testing/panel.ts';

embeddedTest('each limit holds, is counted and is shown', async ({ page, inspect }) => {
  const panel = await inspect(`connect();
    t.set('text', 'x'.repeat(100_000_000));
    for (let i = 0; i < 1_000_000; i++) t.push('list', i);
    for (let i = 0; i < 100_007; i++) t.start('span', i).end(i + 1);
    let deep = t;
    for (let i = 0; i < 10_000; i++) (deep = deep.zoom('d')).count('n');
    for (let i = 0; i < 1_000_000; i++) t.zoom('keys').count('k' + i);`);
  const { fields, depth, listLength, stringLength, spans } = await page.evaluate(() => trace.dropped);
  expect([fields > 750_000, depth, listLength, stringLength, spans]).toEqual([true, 9001, 990_000, 1, 7]);
  await expect(panel.getByRole('note')).toHaveText(
    `Limits reached: ${fields.toLocaleString('en')} writes refused (limits.fields), 9,001 writes too deep (limits.depth), 990,000 old list items dropped (limits.listLength), 1 string cut (limits.stringLength).`,
  );
  await expect(value(panel, 'list')).toHaveText(/^\(10,000\) \[990000, 990001/);
  await expect(cells(panel, 'span').nth(3)).toHaveText('100,007');
  await page.evaluate(() => t.zoom('keys').count('k0'));
  await expect(value(panel, 'k0')).toHaveText('2');

  await row(panel, 'text').click();
  await expect(panel.getByRole('heading', { name: 'Value' })).toContainText('1,000,000 characters');
  await button(panel, 'More').click();
  await button(panel, 'Expand all').click();
  await panel.getByRole('treegrid').press('End');
  await expect(keys(panel).last()).toHaveText(`k${999_999 - fields}`);
  expect(await keys(panel).count()).toBeLessThan(60);
  await showTab(panel, 'Timeline');
  await expect(panel.getByText('Spans dropped: 7 in the page (limits.spans).')).toBeVisible();
});

test('a trace of more than 64 MiB arrives whole', async ({ inspect }) => {
  const panel = await inspect(
    `connect(); for (let i = 0; i < 70; i++) t.set('text' + i, (i + '.').padEnd(1_000_000, i));`,
  );
  await expect(value(panel, 'text0')).toContainText('"0.000');
  const tree = JSON.parse(readFileSync(await download(panel, 'Export tree as JSON'), 'utf8'));
  const isWhole = Object.values(tree).map((text, i) => text === `${i}.`.padEnd(1_000_000, `${i}`));
  expect(isWhole).toEqual(Array(70).fill(true));
});

test('while the panel is stalled the page sends one batch and goes on', async ({ page, inspect }) => {
  const panel = await inspect(`connect().count('n');
    globalThis.sent = 0;
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (...args) { sent += args[0].type === 'batch'; post.apply(this, args); };`);
  await expect(value(panel, 'n')).toHaveText('1');
  const debug = await page.context().newCDPSession(panel);
  await debug.send('Debugger.enable');
  await Promise.all([new Promise((resolve) => debug.once('Debugger.paused', resolve)), debug.send('Debugger.pause')]);
  const sent = await page.evaluate(async () => {
    const before = globalThis.sent;
    for (let frame = 0; frame < 30; frame++) await new Promise((resolve) => t.count('n') ?? setTimeout(resolve, 20));
    return globalThis.sent - before;
  });
  expect(sent).toBe(1);
  await debug.send('Debugger.disable');
  await expect(value(panel, 'n')).toHaveText('31');
});

test('lost, repeated and swapped batches heal', async ({ page, inspect }) => {
  const panel = await inspect(`connect().count('n');
    const post = MessagePort.prototype.postMessage;
    let held;
    MessagePort.prototype.postMessage = function (message) {
      const mishap = message.type === 'batch' && globalThis.mishap;
      if (mishap) globalThis.mishap = undefined;
      if (mishap === 'delay') return void (held = message);
      if (mishap !== 'lose') post.call(this, message);
      if (mishap === 'repeat') post.call(this, message);
      if (held && message.type === 'batch') post.call(this, held), (held = undefined);
    };`);
  for (const [index, mishap] of ['lose', 'repeat', 'delay'].entries()) {
    await expect(value(panel, 'n')).toHaveText(`${index + 1}`);
    await page.evaluate(
      (name) => Object.assign(globalThis, { mishap: name }) && (t.count('n') ?? t.push('mishaps', name)),
      mishap,
    );
  }
  await expectSnapshot(panel, page);
  expect(await page.evaluate(() => mishap)).toBeUndefined();
});

test('junk, a flood and an unknown protocol are reported and leave the real trace working', async ({
  page,
  inspect,
}) => {
  const panel = await inspect(`connect().count('n');
    globalThis.speak = (messages) => {
      const { port1, port2 } = new MessageChannel();
      postMessage({ 'json-tracer': 'port' }, '*', [port2]);
      port1.onmessage = () => messages.splice(0).forEach((message) => port1.postMessage(message));
    };`);
  await expect(value(panel, 'n')).toHaveText('1');
  await page.evaluate(() => {
    const hello = {
      protocol: 1,
      type: 'hello',
      trace: 'f',
      name: 'flood',
      seq: 0,
      round: 0,
      originMs: 0,
      shiftMs: 0,
      worker: false,
    };
    speak([{ protocol: 99, type: 'hello', trace: 'x', name: 'future' }, null, { type: 7 }]);
    speak(Array(20_000).fill(hello));
  });
  await expect(panel.getByRole('note')).toContainText('The panel ignored a message from top frame');
  await picker(panel).selectOption({ label: 'future · top frame (failed)' });
  await expect(
    panel.getByText('speaks protocol 99, and the panel speaks protocol 1. Update the json-tracer extension.'),
  ).toBeVisible();
  await picker(panel).selectOption({ label: 'flood · top frame (failed)' });
  await expect(panel.getByText('It sent more than 1,000 messages in a second.')).toBeVisible();

  await picker(panel).selectOption({ label: 'app · top frame' });
  await page.evaluate(() => t.count('n'));
  await expect(value(panel, 'n')).toHaveText('2');
});

embeddedTest('a view that throws shows its error and recovers', async ({ page, inspect, complaints }) => {
  const panel = await inspect(`connect().start('work', 0).end(5)`);
  await panel.evaluate(() => {
    CanvasRenderingContext2D.prototype.fillText = () => {
      if (!globalThis.isMended) throw new Error('No ink');
    };
  });
  await showTab(panel, 'Timeline');
  await expect(panel.getByRole('alert')).toHaveText('No ink. Recording goes on.');
  await page.evaluate(() => t.count('n'));
  await panel.evaluate(() => Object.assign(globalThis, { isMended: true }) && undefined);
  await button(panel, 'Try again').click();
  await expect(panel.getByRole('application', { name: 'Timeline' })).toBeVisible();
  await expectSnapshot(panel, page);
  expect(complaints.splice(0)).toEqual([expect.stringContaining('No ink')]);
});

test('on a page without the SDK the extension posts, logs and changes nothing', async ({ page, context, serve }) => {
  const html = `<html><head><script>var heard = []; addEventListener('message', ({ data }) => heard.push(data), true);</script></head><body></body></html>`;
  const origin = await serve({ '/': html });
  const panel = await openPanel(page);
  const noise = [];
  page.on('console', (message) => noise.push(message.text()));
  const onRequest = (request) => request.url().startsWith('http') && noise.push(request.url());
  context.on('request', onRequest);
  await page.goto(origin);
  await panel.goto(panel.url());
  await expect(connection(panel)).toHaveText('no trace');
  await page.evaluate(() => new Promise((resolve) => postMessage('own', '*') ?? addEventListener('message', resolve)));
  expect(await page.evaluate(() => [heard, document.documentElement.outerHTML, Object.keys(window).at(-1)])).toEqual([
    ['own'],
    html,
    'heard',
  ]);
  context.off('request', onRequest);
  expect(noise).toEqual([`${origin}/`]);
});

test('the extension is small in the page, asks for nothing and cannot reach the network', async ({
  page,
  serve,
  complaints,
}) => {
  const built = (name) => new URL(`../dist/${name}`, import.meta.url);
  const manifest = JSON.parse(readFileSync(built('manifest.json'), 'utf8'));
  expect(statSync(built('content-script.js')).size).toBeLessThan(3000);
  expect(Object.keys(manifest).filter((key) => /permissions|background|accessible/.test(key))).toEqual([]);
  const code = readdirSync(built('assets')).map((name) => readFileSync(built(`assets/${name}`), 'utf8'));
  // The one use is for links to Sources, which docs/trust.md describes.
  expect(code.join().match(/\w+\.eval\(|injectedScript|executeScript/g)).toEqual(['inspectedWindow.eval(']);

  const origin = await serve({ '/': 'reached' }, { 'access-control-allow-origin': '*' });
  const panel = await openPanel(page);
  expect(
    await panel.evaluate(
      (url) =>
        fetch(url).then(
          () => 'reached',
          () => 'blocked',
        ),
      origin,
    ),
  ).toBe('blocked');
  await expect.poll(() => complaints.length).toBe(2);
  expect(complaints.splice(0)[0]).toContain('Content Security Policy');
});
