import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { follow, replicaOf } from '../../testing/follow.ts';
import { liveTrace, RUNNERS } from '../../testing/runners.ts';
import { fields } from '../index.js';

let nowMs = 0;
const work = (ms) => {
  nowMs += ms;
};

beforeEach(() => {
  nowMs = 0;
  // Not a spy, which would remember every call.
  vi.stubGlobal('performance', { now: () => nowMs });
});
afterEach(() => vi.unstubAllGlobals());

function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

describe.each(Object.entries(RUNNERS))('%s', (_name, run) => {
  test('times a body, whose own time leaves out its children, zoomed to or not', async () => {
    const { outer } = await run((t) =>
      t.span('outer', (inside) => {
        work(1);
        inside.span('child', () => work(2));
        inside.zoom('group').span('child', () => work(4));
        t.span('stranger', () => work(8));
      }),
    );
    expect(outer.$time).toMatchObject({ kind: 'distribution', count: 1, sum: 15, self: 9, errors: 0 });
    expect([outer.child.$time.sum, outer.group.child.$time.sum, outer.group.$time]).toEqual([2, 4, undefined]);
  });

  test('keeps concurrent spans of one key, and their children, apart', async () => {
    const [first, second] = [deferred(), deferred()];
    const { load } = await run(async (t) => {
      const a = t.span('load', (inside) => inside.span('wait', () => first.promise));
      work(1);
      const b = t.span('load', () => second.promise);
      work(2);
      first.resolve('a');
      expect(await a).toBe('a');
      work(8);
      second.resolve('b');
      expect(await b).toBe('b');
    });
    expect(load.$time).toMatchObject({ count: 2, min: 3, max: 10, self: 10 });
  });

  test('counts overlapping children once, in whatever order they are reported', async () => {
    const child = fc.record({ from: fc.nat(60), length: fc.nat(20), ends: fc.constantFrom('now', 'now', 'late') });
    await fc.assert(
      fc.asyncProperty(fc.array(child), async (children) => {
        const tree = await run((t) => {
          const parent = t.start('parent', 10);
          const started = children.map((c) => ({ ...c, span: parent.start('child', c.from) }));
          for (const c of started.toReversed()) if (c.ends === 'now') c.span.end(c.from + c.length);
          parent.end(50);
          for (const c of started) c.span.end(100);
        });
        const isFree = (ms) => !children.some((c) => c.from <= ms && (c.ends === 'late' || ms < c.from + c.length));
        expect(tree.parent.$time.self).toBe(Array.from({ length: 40 }, (_, i) => 10 + i).filter(isFree).length);
      }),
    );
  });

  test('keeps self exact under a parent with very many children', async () => {
    const { parent } = await run((t) =>
      t.span('parent', (inside) => {
        const long = [];
        for (let i = 0; i < 12_000; i++) {
          if (i === 1000) long.push(inside.start('long'));
          if (i === 10_000) long.pop().end();
          work(1);
          inside.span('short', () => work(2));
        }
      }),
    );
    expect(parent.$time).toMatchObject({ sum: 36_000, self: 3000 });
  });

  test('nests under recursion', async () => {
    const descend = (t, n) => t.span('call', (inside) => work(1) ?? (n > 1 && descend(inside, n - 1)));
    const { call } = await run((t) => descend(t, 3));
    expect([call, call.call, call.call.call].map(({ $time }) => [$time.sum, $time.self])).toEqual([
      [3, 1],
      [2, 1],
      [1, 1],
    ]);
  });

  test('counts a throw and a rejection, and hands back the very error', async () => {
    const error = { reason: 'not even an Error' };
    const fail = () => {
      work(2);
      throw error;
    };
    const { job } = await run(async (t) => {
      await expect((async () => t.span('job', fail))()).rejects.toBe(error);
      await expect(t.span('job', async () => fail(await 0))).rejects.toBe(error);
      t.span('job', () => {});
    });
    expect(job.$time).toMatchObject({ count: 3, sum: 4, errors: 2 });
  });

  test('a child that outlives its parent covers it only to its end', async () => {
    const { parent } = await run((t) => {
      const child = t.span('parent', (inside) => {
        work(1);
        const started = inside.start('child');
        work(2);
        return started;
      });
      work(4);
      child.end();
    });
    expect([parent.$time.sum, parent.$time.self, parent.child.$time.sum]).toEqual([3, 1, 6]);
  });

  test('end counts once, takes an event for no time, and never goes backwards', async () => {
    const tree = await run((t) => {
      const { end } = t.start('twice');
      work(1);
      end(new Event('load'));
      work(1);
      end();
      t.start('backwards', 10).end(5);
      t.start('nan', Number.NaN).end(Infinity);
    });
    expect(Object.values(tree).map(({ $time }) => [$time.count, $time.sum])).toEqual([
      [1, 1],
      [1, 0],
      [1, 0],
    ]);
  });

  test('hands back any result as it is, and does not run a lazy thenable', async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    // biome-ignore lint/suspicious/noThenProperty: a query builder
    const lazy = { then: () => expect.unreachable() };
    const results = [undefined, null, 0, {}, () => {}, proxy, lazy];
    const { job } = await run((t) => {
      for (const result of results)
        expect(
          Object.is(
            t.span('job', () => result),
            result,
          ),
        ).toBe(true);
    });
    expect(job.$time).toMatchObject({ count: results.length, errors: 0 });
  });

  test('times a promise from another realm', async () => {
    const foreign = () => runInNewContext('Promise.resolve()').then(() => work(3));
    expect((await run((t) => t.span('job', foreign))).job.$time.sum).toBe(3);
  });

  test('hands back the very promise when its class has methods that `then` would lose', async () => {
    class Request extends Promise {
      static [Symbol.species] = Promise;
    }
    const request = Request.reject('refused');
    const { job } = await run((t) => {
      expect(t.span('job', () => request)).toBe(request);
      return request.catch(() => {});
    });
    expect(job.$time.errors).toBe(1);
  });

  test("keeps what a library hung on a promise, and leaves a polyfill's own state alone", async () => {
    class Polyfill extends Promise {
      state = null;
    }
    const abort = () => {};
    await run((t) => {
      const result = t.span('job', () => Object.assign(Polyfill.resolve(), { abort, state: 'resolved' }));
      expect({ ...result }).toEqual({ abort, state: null });
      return result;
    });
  });
});

test('a span that is open across a reset lands in the new tree', () => {
  const { trace, tracer } = liveTrace();
  tracer.span('job', () => work(1));
  const open = tracer.start('job');
  open.count('before');
  trace.reset();
  work(5);
  open.end();
  expect(trace.snapshot()).toEqual({ job: { $time: expect.objectContaining({ count: 1, sum: 5 }) } });
  expect(replicaOf(trace).ended).toMatchObject([{ path: 'job', startMs: 1, endMs: 6 }]);
});

test('the timeline gets each span with its path, parent and failure, first as running', async () => {
  const { trace, tracer } = liveTrace();
  const { replica, sync } = follow(trace);
  const request = deferred();
  const outer = tracer.zoom('app').start('outer');
  work(1);
  const inner = outer.span('inner', () => request.promise);
  sync();
  expect(replica.ended).toEqual([]);
  const [{ id }] = replica.running;
  expect(replica.running).toMatchObject([
    { path: 'app.outer', parentId: 0, startMs: 0 },
    { path: 'app.outer.inner', parentId: id, startMs: 1 },
  ]);
  work(2);
  request.reject();
  await inner.catch(() => outer.end());
  sync();
  expect(replica.running).toEqual([]);
  expect(replica.ended).toMatchObject([
    { path: 'app.outer.inner', parentId: id, endMs: 3, selfMs: 2, failed: true },
    { path: 'app.outer', id, endMs: 3, selfMs: 1, failed: false },
  ]);
});

test('a span behind a lens, or inside an updater, is listed once', () => {
  const { trace, tracer } = liveTrace();
  tracer.zoom(fields().accessOr('a', { n: 1 })).span('behind', () => {});
  tracer.update((dict) => tracer.span('inside', () => dict));
  expect(replicaOf(trace).ended.map((span) => span.path)).toEqual(['a.behind', 'inside']);
});

test('a tracer zoomed inside a span is not mistaken for one zoomed outside it', () => {
  const { trace, tracer } = liveTrace({ initial: { outer: { group: { n: 0 } } } });
  const outside = () =>
    tracer
      .zoom('outer')
      .zoom('group')
      .span('job', () => {});
  outside();
  tracer.span('outer', (t) => t.zoom('group').span('job', () => {}));
  outside();
  const [before, inside, outer, after] = replicaOf(trace).ended;
  expect([before.parentId, inside.parentId, after.parentId]).toEqual([0, outer.id, 0]);
});

test('only the newest thousand spans that never end are listed', () => {
  const { trace, tracer } = liveTrace();
  for (let i = 0; i < 5000; i++) tracer.start('leak', i);
  const { running } = replicaOf(trace);
  expect([running.length, running[0].startMs]).toEqual([1000, 4000]);
});
