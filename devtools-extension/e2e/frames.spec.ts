import { expect } from '@playwright/test';
import { openPanel } from '../../testing/devtools.ts';
import { app, bundle } from '../../testing/site.ts';
import {
  connection,
  downloadJson,
  expectSnapshot,
  fact,
  picker,
  showTab,
  test,
  timelineOf,
  traced,
  value,
} from '../testing/panel.ts';

test('traces with one name, and from two copies of the SDK, are told apart', async ({ page, inspect }) => {
  const panel = await inspect(
    `connect('cart').set('n', 0); connect('list').set('n', 1); connect('list').set('n', 2);`,
    {
      routes: { '/copy.js': traced(`connect('copy').set('n', 3)`) },
    },
  );
  await page.evaluate(() => import('/copy.js'));
  const labels = ['cart · top frame', 'list · top frame', 'list · top frame #2', 'copy · top frame'];
  await expect(picker(panel).getByRole('option')).toHaveText(labels);
  for (const [index, label] of labels.entries()) {
    await picker(panel).selectOption({ label });
    await expect(value(panel, 'n')).toHaveText(`${index}`);
    await expectSnapshot(panel, page, index);
  }
});

test('every kind of iframe shows, and a removed one stays readable', async ({ page, serve, inspect }) => {
  const framed = {
    '/frame': '<script type="module" src="/frame.js"></script>',
    '/blank': '<p>Blank',
    '/frame.js': traced(`connect(name).set('frame', name)`),
  };
  const headers = { 'access-control-allow-origin': '*' };
  // Another site, and so another process.
  const other = (await serve(framed, headers)).replace('127.0.0.1', 'localhost');
  const body = `<iframe name="same" src="/frame"></iframe><iframe name="cross" src="${other}/frame"></iframe>
    <iframe name="sandboxed" sandbox="allow-scripts" src="/frame"></iframe>
    <iframe name="srcdoc" sandbox="allow-scripts" srcdoc='${framed['/frame']}'></iframe>`;
  const panel = await inspect('', { body, routes: framed, headers });
  await expect(picker(panel).getByRole('option')).toHaveCount(4);
  await page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement('iframe'), { name: 'late', src })),
    `${other}/frame`,
  );
  await expect(picker(panel).getByRole('option')).toHaveCount(5);
  // One is written before it has loaded anything, and the other after.
  await page.evaluate(async (html) => {
    for (const [name, src] of [
      ['written', ''],
      ['rewritten', '/blank'],
    ]) {
      const frame = Object.assign(document.createElement('iframe'), { name }, src && { src });
      document.body.append(frame);
      if (src) await new Promise((onload) => Object.assign(frame, { onload }));
      frame.contentDocument.open();
      frame.contentDocument.write(html);
      frame.contentDocument.close();
    }
  }, framed['/frame']);
  await expect(picker(panel).getByRole('option')).toHaveCount(7);

  const labels = await picker(panel).getByRole('option').allTextContents();
  for (const name of ['same', 'cross', 'sandboxed', 'srcdoc', 'written', 'rewritten', 'late']) {
    await picker(panel).selectOption({ label: labels.find((label) => label.startsWith(`${name} · iframe`)) });
    const frame = await (await page.$(`[name=${name}]`)).contentFrame();
    await frame.evaluate(() => t.count('n'));
    await expectSnapshot(panel, frame);
  }
  await page.evaluate(() => document.querySelector('[name=late]').remove());
  await expect(connection(panel)).toHaveText('ended');
  await expect(value(panel, 'frame')).toHaveText('"late"');
  await expect(picker(panel).getByRole('option', { name: /ended/ })).toHaveText([/^late/]);
});

for (const first of ['page', 'worker']) {
  test(`a worker's trace is on the page's time axis when the ${first} connects first`, async ({ page, inspect }) => {
    const worker = traced(`
      const heard = [];
      ${first === 'worker' ? "connect('jobs');" : ''}
      onmessage = ({ data }) => {
        heard.push(data);
        if (!globalThis.t) connect('jobs');
        t.span('job', (job) => job.count('done'));
        postMessage(heard);
      };
      postMessage('ready');`);
    const panel = await inspect(`connect('main'); globalThis.connectWorker = connectWorker;`, {
      routes: { '/worker.js': worker },
    });
    // The worker starts now, so its own clock is far behind the page's.
    const started = page.waitForEvent('worker');
    const [fromMs, toMs] = await page.evaluate(async (first) => {
      const worker = new Worker('/worker.js', { type: 'module' });
      globalThis.heard = [];
      let wake = null;
      worker.onmessage = ({ data }) => wake(heard.push(data));
      const reply = () => new Promise((resolve) => (wake = resolve));
      if (first === 'page') connectWorker(worker);
      await reply();
      if (first === 'worker') connectWorker(worker);
      const span = t.start('ask');
      const fromMs = performance.now();
      worker.postMessage('work');
      await reply();
      span.end();
      return [fromMs, performance.now()];
    }, first);

    await picker(panel).selectOption({ label: 'jobs · worker of top frame' });
    await expectSnapshot(panel, await started);
    expect(await page.evaluate(() => heard)).toEqual(['ready', ['work']]);
    const [[, , , startMs, endMs]] = (await downloadJson(panel, 'Save')).spans.rows;
    // Both time origins are rounded to the clock's tick.
    expect([startMs > fromMs - 1, endMs < toMs + 1]).toEqual([true, true]);

    await showTab(panel, 'Timeline');
    const timeline = timelineOf(panel);
    await timeline.press('ArrowDown');
    await expect(panel.getByRole('heading', { name: 'ask' })).toBeVisible();
    await timeline.press('ArrowDown');
    await expect(panel.getByRole('heading', { name: 'job' })).toBeVisible();
    await expect(fact(panel, 'Span', 'State')).toHaveText('ended');
  });
}

test('a strict CSP with Trusted Types is no obstacle', async ({ page, inspect }) => {
  const policy =
    "default-src 'none'; script-src 'self'; img-src 'self'; connect-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
  const panel = await inspect(`connect().span('load', (load) => load.count('n'))`, {
    headers: { 'content-security-policy': policy },
  });
  await expectSnapshot(panel, page);
  await expect(value(panel, 'n')).toHaveText('1');
});

test('a cross-origin frame, parent or opener can neither read a trace nor reset it', async ({ page, serve }) => {
  // It asks in every way that the protocol has, and keeps whatever it hears.
  const stranger = await bundle(`
    globalThis.heard = [];
    addEventListener('message', ({ data }) => heard.push(data));
    globalThis.ask = (target, trace) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => heard.push(data);
      target.postMessage({ 'json-tracer': 'port' }, '*', [port2]);
      for (const type of ['who', 'attach', 'reset', 'detach']) {
        const message = { protocol: 1, type, trace, round: 1 };
        port1.postMessage(message);
        target.postMessage(message, '*');
      }
      target.postMessage('asked', '*');
    };`);
  const strangers = await serve({ '/': `<script>${stranger}</script><body>` });
  const owner = await serve(
    app(
      traced(`Math.random = () => 0.5; connect().set('secret', 42); globalThis.asked = 0;
        addEventListener('message', ({ data }) => data === 'asked' && t.set('asked', ++asked));`),
      `<iframe name="child" src="${strangers}"></iframe>`,
    ),
  );
  await page.goto(strangers);
  await page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement('iframe'), { name: 'owner', src })),
    owner,
  );
  const [popup] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate((url) => void Object.assign(globalThis, { popup: open(url) }), owner),
  ]);
  const panel = await openPanel(page);
  await expect(value(panel, 'secret')).toHaveText('42');
  await popup.waitForFunction(() => globalThis.asked === 0);

  // With `Math.random` fixed, the strangers even know the trace's id.
  const id = (0.5).toString(36).slice(2);
  await page.evaluate((id) => ask(frames[0], id) ?? ask(popup, id), id);
  await page.frame('child').evaluate((id) => ask(parent, id), id);
  await expect(value(panel, 'asked')).toHaveText('2');
  await popup.waitForFunction(() => asked === 1);

  await expect(value(panel, 'secret')).toHaveText('42');
  expect(await popup.evaluate(() => trace.snapshot())).toEqual({ secret: 42, asked: 1 });
  expect([await page.evaluate(() => heard), await page.frame('child').evaluate(() => heard)]).toEqual([[], []]);
  await expect(picker(panel).getByRole('option')).toHaveCount(1);
});
