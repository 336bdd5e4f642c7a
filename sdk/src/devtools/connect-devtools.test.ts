import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Replica } from '../../testing/replica.ts';
import { liveTrace } from '../../testing/runners.ts';
import { stringify } from '../platform/json.js';
import { PROTOCOL } from '../protocol/index.js';
import { connectDevtools } from './index.js';

// The stream's timer is real whatever a test fakes, so these tests put a fake one in its place.
vi.mock('../platform/timers.js', async (real) => ({
  ...(await real()),
  ...(await import('../../testing/fakeable-timer.ts')),
}));
vi.mock('../platform/json.js', { spy: true });

beforeEach(() => vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A connected trace, and the panel's end of a port that delivers at once. */
function connected(options) {
  const live = liveTrace(options);
  const sent = [];
  const port = Object.assign(new EventTarget(), {
    start() {},
    postMessage: (message, transfer) => sent.push(structuredClone(message, { transfer })),
  });
  const disconnect = connectDevtools(live.trace, { port });
  const post = (data) => port.dispatchEvent(new MessageEvent('message', { data }));
  const send = (type, more) => post({ protocol: PROTOCOL, trace: sent[0].trace, type, ...more });
  const ack = () => send('ack', { seq: sent.at(-1).seq });
  const received = () => {
    const replica = new Replica();
    let pieces = [];
    for (const piece of sent.filter(({ type }) => type === 'batch')) {
      pieces = piece.index ? [...pieces, piece] : [piece];
      if (!piece.last) continue;
      const rows = pieces.flatMap(({ spans }) => [...spans]);
      replica.apply(JSON.parse(pieces.map(({ text }) => text).join('')), rows);
    }
    return replica;
  };
  return { ...live, sent, post, send, ack, received, disconnect };
}

function writeEverything(tracer) {
  tracer.count('n');
  tracer.push('log', 1);
  tracer.span('job', (t) => t.observe('d', 1));
  tracer.start('open');
}

test('with no panel there is one greeting, and then no message and no timer', () => {
  const { tracer, sent } = connected({ name: 'shop' });
  writeEverything(tracer);
  expect(vi.getTimerCount()).toBe(0);
  expect(sent).toMatchObject([{ type: 'hello', protocol: PROTOCOL, name: 'shop', seq: 0, shiftMs: 0, worker: false }]);
});

test('a panel gets the tree and its spans, then at most a batch a frame, and nothing while idle', () => {
  const { trace, tracer, sent, send, ack, received } = connected();
  writeEverything(tracer);
  send('attach');
  expect(sent[1]).toMatchObject({ type: 'batch', seq: 1, full: true, index: 0, last: true });
  expect(received()).toMatchObject({ tree: trace.snapshot(), ended: [{ path: 'job' }], running: [{ path: 'open' }] });
  for (let ms = 0; ms < 1000; ms++) {
    ack();
    tracer.count('n');
    vi.advanceTimersByTime(1);
  }
  expect(sent.length).toBeGreaterThan(50);
  expect(sent.length).toBeLessThanOrEqual(62);
  vi.runAllTimers();
  ack();
  expect([received().tree, vi.getTimerCount()]).toEqual([trace.snapshot(), 0]);
  expect(sent.map(({ seq }) => seq)).toEqual([...sent.keys()]);
});

test('while a panel stalls the page sends nothing and keeps no timer, and one small batch catches it up', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { trace, tracer, sent, send, ack, received } = connected({ limits: { listLength: 5, spans: 5 } });
  send('attach');
  for (let frame = 0; frame < 5000; frame++) {
    tracer.push('log', frame);
    tracer.span('job', (t) => t.set('state', { [frame]: true }));
    vi.advanceTimersByTime(17);
  }
  send('ack', { seq: 0 });
  expect([sent.length, vi.getTimerCount()]).toEqual([2, 0]);
  ack();
  vi.runAllTimers();
  expect([sent.length, received().tree, received().ended.length]).toEqual([3, trace.snapshot(), 5]);
  expect(sent[2].text.length).toBeLessThan(600);
});

test('a trace of more than 64 MiB arrives whole, in pieces', () => {
  const { trace, tracer, sent, send, received } = connected({ limits: { spans: 200_000 } });
  for (let i = 0; i < 70; i++) tracer.set(`k${i}`, `${i}`.padEnd(1_000_000, 'x'));
  for (let i = 0; i < 170_000; i++) tracer.start('job', i).end(i + 1);
  send('attach');
  expect(Math.max(...sent.slice(1).map(({ text, spans }) => Math.max(text.length, spans.length)))).toBe(1_000_000);
  const { tree, ended } = received();
  expect(tree).toEqual(trace.snapshot());
  expect([ended.length, ended.every((span, i) => span.startMs === i && span.endMs === i + 1)]).toEqual([170_000, true]);
});

test('a batch that is too long for a string goes to onError, and the stream stops', () => {
  const { tracer, errors, sent, send } = connected();
  const tooLong = new RangeError('Invalid string length');
  vi.mocked(stringify).mockImplementationOnce(() => {
    throw tooLong;
  });
  send('attach');
  send('ack', { seq: 0 });
  tracer.count('n');
  expect([errors, sent.length, vi.getTimerCount()]).toEqual([[tooLong], 1, 0]);
});

test('attaching again brings a fresh snapshot, even with a batch unacknowledged', () => {
  const { sent, send } = connected({ initial: { n: 1 } });
  send('attach');
  send('attach');
  expect(sent[2]).toMatchObject({ seq: 2, full: true, text: expect.stringContaining('"values":[1,1]') });
});

test('after detach there is no message and no timer', () => {
  const { tracer, sent, send, ack } = connected();
  send('attach');
  ack();
  tracer.count('n');
  send('detach', { trace: undefined });
  writeEverything(tracer);
  expect([sent.length, vi.getTimerCount()]).toEqual([2, 0]);
});

test('the panel can reset the trace; junk, other traces and other versions cannot', () => {
  const { trace, tracer, sent, post, send } = connected();
  tracer.count('n');
  for (const junk of [null, 'reset', { type: 'reset' }]) post(junk);
  send('reset', { trace: 'another' });
  send('reset', { protocol: PROTOCOL + 1 });
  send('who', { protocol: PROTOCOL + 1, round: 3 });
  expect([trace.snapshot(), sent[1]]).toMatchObject([{ n: 1 }, { type: 'hello', protocol: PROTOCOL, round: 3 }]);
  send('reset');
  expect(trace.snapshot()).toEqual({});
});

test('errors and refusals are news too', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { tracer, sent, send, ack } = connected({ limits: { fields: 0 } });
  send('attach');
  const after = (write) => {
    ack();
    write();
    vi.runAllTimers();
    return JSON.parse(sent.at(-1).text);
  };
  expect(after(() => tracer.count('n')).dropped.fields).toBe(1);
  expect(after(() => tracer.count('n', 'x'))).toMatchObject({ errors: 1, lastError: expect.stringContaining('count') });
});

test.each(['disconnect', 'dispose'])('%s sends what is left and one goodbye', async (how) => {
  const { trace, tracer, sent, send, received, disconnect } = connected();
  send('attach');
  tracer.count('n');
  await { disconnect, dispose: trace.dispose }[how]();
  expect(sent.map(({ type }) => type)).toEqual(['hello', 'batch', 'batch', 'bye']);
  disconnect();
  send('who');
  expect([received().tree, sent.length, vi.getTimerCount()]).toEqual([{ n: 1 }, 4, 0]);
});

test('a disabled trace says nothing', () => {
  expect(connected({ enabled: false }).sent).toEqual([]);
});

test('a port that is none goes to onError', () => {
  const { trace, errors } = liveTrace();
  connectDevtools(trace, { port: {} })();
  expect(errors).toEqual([expect.any(TypeError)]);
});

test('what is not a trace is named in the console, and a disabled trace is not', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  connectDevtools(liveTrace({ enabled: false }).trace);
  for (const mistake of [liveTrace().tracer, undefined, 'app']) connectDevtools(mistake)();
  const message = 'json-tracer: pass connectDevtools the trace, not its tracer.';
  expect(logged.mock.calls).toEqual([[message], [message], [message]]);
});
