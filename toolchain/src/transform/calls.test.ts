// What the runtime makes of transformed code, on a clock that moves only when the code says so.
import { measureCalls, placeOfFunction, traceCalls } from 'json-tracer/internal/calls/index';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import { clock } from 'json-tracer/internal/platform/index';
import { describe, expect, test } from 'vitest';
import { evaluateTraced, figures } from '../../testing/traced.ts';

let nowMs = 0;
clock.now = () => nowMs;
const work = (ms) => {
  nowMs += ms;
};
/** Time passes while nothing runs. */
const sleep = (ms) => new Promise((resolve) => setImmediate(() => resolve(work(ms))));
const load = (code, scope = {}, options = {}) => evaluateTraced(code, { work, sleep, ...scope }, options);

async function run(code, scope?, options?) {
  await load(code, scope, options)();
  return figures();
}

describe('time', () => {
  test('running and waiting are apart, and a callee is not charged to its caller', async () => {
    const { main, fetchAll, parse } = await run(`
      function parse() { work(5) }
      async function fetchAll() { work(1); await sleep(100); parse(); work(2) }
      async function main() { work(3); await fetchAll(); parse() }`);
    expect(parse).toMatchObject({ calls: 2, selfMs: 10, totalMs: 10, waitingMs: 0, callers: { fetchAll: 1, main: 1 } });
    expect(fetchAll).toMatchObject({ selfMs: 3, totalMs: 108, waitingMs: 100 });
    expect(main).toMatchObject({ selfMs: 3, totalMs: 116, waitingMs: 107 });
    // As for a hand-written span: the time that no child covered.
    const path = traceCalls().snapshot().calls['main (app.js)'];
    expect([path.$time.self, path['fetchAll (app.js)'].$time.self]).toEqual([3, 103]);
  });

  test('a generator is charged for its own steps, whoever takes them, and closing it is no failure', async () => {
    const { main, make, each, endless } = await run(`
      function* each() { for (;;) { work(2); yield } }
      function* endless() { for (;;) { work(1); yield } }
      const make = () => each();
      function main() { let n = 0; for (const _ of make()) { work(10); if (++n === 3) break } endless().next() }`);
    expect(each).toMatchObject({ selfMs: 6, waitingMs: 30, errors: 0, callers: { make: 1 } });
    expect(endless).toMatchObject({ calls: 1, timed: 1, selfMs: 1 });
    expect([main.selfMs, make.selfMs]).toEqual([30, 0]);
  });

  test("a hand-written iterator's methods are called by the loop", async () => {
    const rows = await run(`
      const pages = { left: 2, [Symbol.asyncIterator]() { return this }, async next() { await sleep(4); return { done: !this.left-- } } };
      async function main() { for await (const page of pages) work(1) }`);
    expect(rows['pages.next'].callers).toEqual({ main: 3 });
    expect(rows.main).toMatchObject({ selfMs: 2, waitingMs: 12 });
  });

  test('recursion, direct or mutual, folds and counts once', async () => {
    const { even, odd, poll } = await run(`
      function even(n) { work(1); if (n) odd(n - 1) }
      function odd(n) { work(2); even(n - 1) }
      async function poll(n) { await sleep(10); if (n) await poll(n - 1) }
      async function main() { even(4); await poll(2) }`);
    expect(even).toMatchObject({ calls: 3, selfMs: 3, totalMs: 7, callers: { main: 1, odd: 2 } });
    expect(odd).toMatchObject({ calls: 2, selfMs: 4, totalMs: 6, callers: { even: 2 } });
    expect(poll).toMatchObject({ calls: 3, totalMs: 30, waitingMs: 30 });
    expect(traceCalls().snapshot().calls['main (app.js)']['even (app.js)']['odd (app.js)']).not.toHaveProperty([
      'even (app.js)',
    ]);
  });

  test('a call with no traced caller goes under what started it', () => {
    let starter = 'React render';
    traceCalls({ starter: () => starter });
    const main = load('function main() {}');
    main();
    starter = undefined;
    main();
    expect(figures().main.callers).toEqual({ '(React render)': 1, '': 1 });
  });

  test('the tree is whole again after the stack has overflowed', async () => {
    const { after } = await run(`
      function dive() { work(1); dive() }
      function after() {}
      function main() { try { dive() } catch {} after() }`);
    expect(after.callers).toEqual({ main: 1 });
  });
});

describe('throttling', () => {
  const code = `
    function step(ms) { work(ms) }
    function main(count, ms) { for (let i = 0; i < count; i++) step(ms) }`;

  test('a short function is timed for 1,000 calls, then counted, with its time left to its caller', () => {
    const main = load(code);
    main(999, 2 ** -10);
    expect(figures().step.throttled).toBeUndefined();
    main(99_001, 2 ** -10);
    expect(figures().step).toMatchObject({ calls: 100_000, timed: 1000, throttled: true, selfMs: 1000 / 1024 });
    expect(figures().main.selfMs).toBe(99_000 / 1024);
  });

  test('a function that is not short, or is sometimes very slow, stays timed', () => {
    const main = load(code);
    main(5000, 0.05);
    for (let round = 0; round < 10; round++) {
      main(1, 20);
      main(500, 0);
    }
    expect(figures().step).toMatchObject({ calls: 10_010, timed: 10_010 });
  });

  test('a thin wrapper stays timed around a slow function, and goes where timed calls crowd inside it', async () => {
    const rows = await run(`
      function slow() { work(0.05) }
      const thin = () => slow();
      function leaf() { work(0.012) }
      const inner = () => leaf(), outer = () => inner();
      function main() { for (let i = 0; i < 3000; i++) { thin(); outer() } }`);
    expect([rows.thin.timed, rows.slow.callers, rows.leaf.timed]).toEqual([3000, { thin: 3000 }, 3000]);
    expect([rows.inner.throttled, rows.outer.throttled]).toEqual([true, true]);
  });

  test('it is timed again when it turns slow, or when the user asks', () => {
    const main = load(code);
    main(1_000_000, 0);
    work(1000);
    main(10, 3);
    expect(figures().step).toMatchObject({ timed: 1010, selfMs: 30 });
    expect(figures().step.throttled).toBeUndefined();

    main(50_000, 0);
    const { timed, throttled } = figures().step;
    treeOf(traceCalls()).lazyWriter.time('step (app.js)');
    main(3000, 0);
    expect([throttled, figures().step.throttled, figures().step.timed]).toEqual([true, undefined, timed + 3000]);
  });

  test('recursion is judged as it goes: a short one is throttled, a slow one is not', async () => {
    const { fib, walk } = await run(`
      const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
      function walk(n) { work(1); if (n) { walk(n - 1); walk(n - 1) } }
      function main() { fib(20); walk(11) }`);
    expect(fib).toMatchObject({ calls: 21_891, throttled: true });
    expect(fib.timed).toBeLessThan(1100);
    expect(walk).toMatchObject({ calls: 4095, timed: 4095, totalMs: 4095 });
  });

  test('a stretch of time has its own exact counts, and a reset starts them afresh', () => {
    const main = load(code);
    main(5000, 0);
    const end = measureCalls();
    main(700, 0);
    expect(end().find(({ id }) => id.startsWith('step'))).toEqual({ id: 'step (app.js)', calls: 700, selfMs: null });
    traceCalls().reset();
    main(3, 0);
    expect(figures().step).toMatchObject({ calls: 3, timed: 3 });
  });
});

test('past the limit on paths, functions are still counted and timed, and the tree says so', () => {
  const names = Array.from({ length: 28 }, (_, index) => `f${index}`);
  const functions = names.map(
    (name) => `function ${name}(depth) { work(1); if (depth) for (const f of all) f(depth - 1) }`,
  );
  load(`${functions.join('\n')} const all = [${names}]; const main = () => all.forEach((f) => f(2))`)();
  const rows = figures();
  for (const name of names) expect(rows[name]).toMatchObject({ calls: 813, timed: 813, selfMs: 813 });
  expect(traceCalls().snapshot().pathlessCalls).toBeGreaterThan(0);
  expect(traceCalls().dropped.fields).toBe(0);
});

describe('values', () => {
  test('the five slowest calls keep their parameters as they were on entry, and their result', async () => {
    const { price } = await run(`
      function price(ms, { sku }, ...rest) { work(ms); ms = 0; return { sku } }
      function main() { for (const ms of [3, 9, 1, 7, 5, 8, 2]) price(ms, { sku: 'a' + ms }, 'more') }`);
    expect(price.$slowest.map(({ ms }) => ms)).toEqual([9, 8, 7, 5, 3]);
    expect(price.$slowest[0]).toMatchObject({ values: { ms: 9, sku: 'a9', rest: ['more'] }, result: { sku: 'a9' } });
  });

  test('a failed call has its error from a throw, a catch further up, or a catch after an await', async () => {
    const rows = await run(`
      function thrower(n) { throw new RangeError('no ' + n) }
      function slip(a) { return a.b.c }
      const middle = () => slip({});
      async function late() { await sleep(1); await Promise.reject(new Error('late')) }
      function undone() { try { return 1 } finally { slip({}) } }
      function saved() { try { thrower(0) } finally { return 1 } }
      async function main() {
        for (let n = 1; n <= 7; n++) await Promise.resolve(n).then(thrower).catch(Boolean);
        try { middle() } catch {}
        try { await late() } catch {}
        try { undone() } catch {}
        saved();
      }`);
    const errors = (name) => rows[name].$failed?.map(({ error }) => error);
    expect(errors('thrower')).toEqual([0, 7, 6, 5, 4].map((n) => `RangeError: no ${n}`));
    expect(rows.thrower.errors).toBe(8);
    for (const name of ['middle', 'undone']) expect(errors(name)).toEqual([expect.stringMatching(/^TypeError.*'c'/)]);
    expect(errors('late')).toEqual(['Error: late']);
    expect([errors('saved'), errors('main')]).toEqual([undefined, undefined]);
  });

  test('secrets are hidden: by the name of a parameter, a field or the function', async () => {
    const rows = await run(`
      function login(user, password) { return { user, apiKey: 'k' } }
      function refreshToken(old) { throw new Error(old) }
      function main() { login('ann', 'hunter2'); try { refreshToken('abc') } catch {} }`);
    expect(rows.login.$slowest[0]).toMatchObject({
      values: { user: 'ann', password: '[hidden]' },
      result: { apiKey: '[hidden]' },
    });
    expect(rows.refreshToken.$failed[0]).toMatchObject({ values: { old: '[hidden]' }, error: '[hidden]' });
  });

  test('objects are looked at after the call, with no getter called, and traps do not count as calls', async () => {
    const seen = [];
    const main = load(
      `const handler = { ownKeys() { seen.push('trap'); return [] } };
       function use(a, b) {}
       function main() { use(new Proxy({}, handler), { get x() { seen.push('getter') }, toJSON() { seen.push('toJSON') } }) }`,
      { seen },
    );
    main();
    expect(seen).toEqual([]);
    await null;
    expect(new Set(seen)).toEqual(new Set(['trap']));
    expect(Object.keys(figures()).sort()).toEqual(['main', 'use']);
  });

  test('with values off, only times are kept', async () => {
    const { fail } = await run(
      'function fail(a) { throw a } function main() { try { fail("x") } catch {} }',
      {},
      { values: false },
    );
    expect(fail.$failed).toEqual([{ ms: 0, span: expect.any(Number) }]);
  });
});

test("a component's place is found from the function itself", () => {
  const [Row, helper] = load('\nconst Row = (a) => a, helper = () => { const Inner = () => {} }, main = [Row, helper]');
  expect(placeOfFunction(Row)).toEqual({ id: 'Row (app.js)', name: 'Row', file: 'app.js', line: 2, column: 13 });
  expect([placeOfFunction(helper), placeOfFunction(() => {})]).toEqual([undefined, undefined]);
});
