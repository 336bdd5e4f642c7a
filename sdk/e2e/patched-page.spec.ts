// The SDK in pages whose globals are not the stock ones, and in frameworks that watch what it does.
import { expect, type Page, test } from '@playwright/test';
import { bundleWithGuests, guests } from '../testing/guests.ts';

/** `open()` makes a trace with a reader, whose `until(key)` resolves to the tree once a batch has brought that key. */
const SDK = `
  import { createTrace, show } from 'json-tracer';
  import { connectDevtools } from 'json-tracer/devtools';
  import { Replica } from './replica.ts';
  const { parse } = JSON;
  window.show = show;
  window.open = (options) => {
    const trace = createTrace({ name: 'app', ...options });
    const replica = new Replica();
    const { port1, port2: panel } = new MessageChannel();
    const reader = { trace, t: trace.tracer, check() {} };
    const hear = ({ data }) => {
      const answer = (type) => panel.postMessage({ protocol: 1, type, trace: data.trace, seq: data.seq });
      if (data.type === 'hello') reader.originMs = data.originMs + data.shiftMs;
      else replica.apply(parse(data.text), data.spans);
      answer(data.type === 'hello' ? 'attach' : 'ack');
      reader.check();
    };
    (panel.__zone_symbol__addEventListener ?? panel.addEventListener).call(panel, 'message', hear);
    panel.start();
    connectDevtools(trace, { port: port1 });
    reader.until = (key) => new Promise((resolve) => {
      reader.check = () => Object.hasOwn(replica.tree, key) && resolve(replica.tree);
      reader.check();
    });
    return reader;
  };`;

const bundles = new Map<string, Promise<string>>();

async function load(page: Page, ...scripts: string[]) {
  for (const script of scripts) {
    if (!bundles.has(script)) bundles.set(script, bundleWithGuests(script));
    await page.addScriptTag({ content: await bundles.get(script) });
  }
}

const ZONE = `import 'zone.js';`;

for (const [when, scripts] of Object.entries({ before: [ZONE, SDK], after: [SDK, ZONE] })) {
  test(`with zone.js loaded ${when} the SDK, counting change detection starts none`, async ({ page }) => {
    await load(page, ...scripts);
    const outcome = await page.evaluate(async () => {
      let checks = 0;
      let heard = 0;
      const app = Zone.current.fork({
        name: 'app',
        onInvokeTask(delegate, _current, target, ...task) {
          delegate.invokeTask(target, ...task);
          checks++;
          target.run(() => reader.t.count('checks'));
        },
      });
      const reader = app.run(open);
      app.run(() => {
        reader.trace.subscribe(() => heard++);
        setTimeout(() => {});
      });
      await reader.until('checks');
      // A second batch, and a second call of the listener, come after any task that the first ones were.
      await new Promise((resolve) => reader.trace.subscribe(resolve) && reader.t.count('later'));
      return { tree: await reader.until('later'), checks, wasHeard: heard > 0 };
    });
    expect(outcome).toEqual({ tree: { checks: 1, later: 1 }, checks: 1, wasHeard: true });
  });
}

test('under zone.js a span hides no lost rejection of a native promise', async ({ page }) => {
  await load(page, ZONE, SDK);
  const reason = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const app = Zone.current.fork({
          name: 'app',
          onHandleError: (...args) => resolve(args[3].rejection ?? args[3]),
        });
        app.run(() => open().t.span('job', async () => Promise.reject('lost')));
      }),
  );
  expect(reason).toBe('lost');
});

const FAKE_TIMERS = `import { install } from '@sinonjs/fake-timers'; window.fakeClock = install({ now: 0 });`;
const pause = async (page: Page) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
};

const FAKES = {
  'fake timers, installed before the SDK': (page) => load(page, FAKE_TIMERS, SDK),
  'fake timers, installed after': (page) => load(page, SDK, FAKE_TIMERS),
  'page.clock, paused before': (page) => pause(page).then(() => load(page, SDK)),
  'page.clock, paused after': (page) => load(page, SDK).then(() => pause(page)),
  'stubs of its own': (page) => load(page, SDK, 'setTimeout = performance.now = Date.now = Math.random = () => 0;'),
};

for (const [name, prepare] of Object.entries(FAKES)) {
  test(`in a page with ${name}, a trace streams and its times are real`, async ({ page }) => {
    const beforeMs = Date.now();
    await prepare(page);
    const { tree, originMs, fakeTimers } = await page.evaluate(async () => {
      const reader = open();
      reader.t.count('first');
      await reader.until('first');
      // No library fakes the time that a new file gets.
      const wallMs = () => new File([], '').lastModified;
      reader.t.span('job', () => {
        for (const endMs = wallMs() + 5; wallMs() < endMs; );
      });
      const fakeTimers = window.fakeClock?.countTimers() ?? 0;
      return { tree: await reader.until('job'), originMs: reader.originMs, fakeTimers };
    });
    expect(tree.job.$time.sum).toBeGreaterThan(3);
    expect(Math.abs(originMs - beforeMs)).toBeLessThan(600_000);
    expect(fakeTimers).toBe(0);
  });
}

const PATCHES = {
  'frozen prototypes': `for (const type of [Object, Array, Function, Map, Set, Promise, Error, Date]) Object.freeze(type.prototype);`,
  'a toJSON on every prototype': `for (const type of [Object, Array, String, Number]) type.prototype.toJSON = () => type.name;`,
  'a JSON and a console that throw': `JSON.stringify = JSON.parse = console.warn = () => { throw new Error('patched'); };`,
};

for (const [name, patch] of Object.entries(PATCHES)) {
  test(`in a page with ${name}, every key and value arrives`, async ({ page }) => {
    await load(page, SDK);
    const shown = await page.evaluate(async (code) => {
      const errors = [];
      const { trace, t, until } = open({ onError: (error) => errors.push(`${error}`), limits: { listLength: 2 } });
      new Function(code)();
      t.zoom('constructor').set('valueOf', { hasOwnProperty: [0, 1, 'two'] });
      t.count('toString');
      t.update((dict) => ({ ...dict, last: 1 }));
      return [show(trace.snapshot()), show(await until('last')), ...errors].join('\n');
    }, patch);
    const json = '{"constructor": {"valueOf": {"hasOwnProperty": [1, "two"]}}, "toString": 1, "last": 1}';
    expect(shown).toBe(`${json}\n${json}`);
  });
}

test('a Svelte effect that stores its state, and writes to it, runs once given untrack', async ({ page }) => {
  const source = `
    import { flushSync, untrack } from 'svelte';
    window.run = () => {
      const { trace, t } = open({ untrack });
      const state = $state({ list: [1], seen: 0 });
      let runs = 0;
      $effect.root(() => {
        $effect(() => {
          t.set('state', state);
          state.seen = ++runs;
        });
      });
      flushSync();
      state.list.push(2);
      flushSync();
      return { runs, tree: trace.snapshot() };
    };`;
  const { compileModule } = (await guests())('svelte/compiler');
  await load(page, SDK, compileModule(source, {}).js.code);
  expect(await page.evaluate(() => run())).toEqual({ runs: 1, tree: { state: { list: [1], seen: 0 } } });
});
