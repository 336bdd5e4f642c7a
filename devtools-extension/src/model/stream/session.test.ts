import fc from 'fast-check';
import { PROTOCOL, treeOf } from 'json-tracer/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { operation, performer, quietTrace, spansIn, treeIn } from '../../../testing/traces.ts';
import { Wire } from '../../../testing/wire.ts';
import { HISTORY_BYTES, MAX_MESSAGES_PER_SECOND, MAX_TRACES_PER_FRAME, MB, SESSION_BYTES } from '../limits.ts';

// The stream's timer is real whatever a test fakes, so these tests put a fake one in its place.
vi.mock('json-tracer/internal/platform/timers', async (real) => ({
  ...(await real()),
  ...(await import('../../../testing/fakeable-timer.ts')),
}));

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => void vi.useRealTimers());

const EVENTS = {
  reset: (_, trace) => trace.reset(),
  frame: () => vi.advanceTimersByTime(20),
  second: () => vi.advanceTimersByTime(1000),
  toPanel: (wire) => wire.deliverToPanel(1),
  toPage: (wire) => wire.deliverToPage(1),
  settle: (wire) => wire.run(0),
};

const MISHAPS = {
  loseBatch: ({ toPanel }) => toPanel.shift(),
  loseAck: ({ toPage }) => toPage.shift(),
  repeat: ({ toPanel }) => toPanel.push(...toPanel.slice(0, 1)),
  repeatRequest: ({ toPage }) => toPage.push(...toPage.slice(0, 1)),
  reorder: ({ toPanel }) => toPanel.reverse(),
};

test.each([
  ['whatever the operations, batch boundaries and moment of attaching', EVENTS],
  ['and whatever is lost, repeated or out of order', { ...EVENTS, ...MISHAPS }],
])('the model ends equal to snapshot(), %s', (_, events) => {
  const steps = fc.array(fc.oneof(operation, fc.constantFrom(...Object.keys(events))), { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(steps, fc.nat(80), (script, opening) => {
      vi.clearAllTimers();
      const trace = quietTrace({ limits: { listLength: 3 } });
      const perform = performer(trace.tracer);
      const wire = new Wire().connect(trace);
      const play = (step) => (typeof step === 'string' ? events[step](wire, trace) : perform(step));
      script.slice(0, opening).forEach(play);
      wire.open();
      script.slice(opening).forEach(play);

      if (wire.run().session.traces[0].problem) wire.run(62_000);
      const [live, ...others] = wire.session.traces;
      expect(treeIn(live.model)).toEqual(trace.snapshot());
      expect([live.state, live.model.dropped, others]).toEqual(['live', trace.dropped, []]);
      const ids = spansIn(live.model).map(({ id }) => id);
      expect(ids).toEqual([...new Set(ids)]);
    }),
    { numRuns: 300 },
  );
});

function liveWire() {
  const trace = quietTrace();
  trace.tracer.count('n');
  const wire = new Wire().connect(trace).open().run(0);
  return { trace, wire, live: wire.session.traces[0] };
}

const hello = (trace, more = {}) => ({
  protocol: PROTOCOL,
  type: 'hello',
  trace,
  name: trace,
  seq: 0,
  round: 0,
  originMs: 0,
  shiftMs: 0,
  worker: false,
  ...more,
});

const emptyBatch = {
  timeMs: 0,
  paths: [0, 'a', 1, 'b'],
  removed: [],
  dicts: [],
  values: [],
  lists: [],
  distributions: [],
  dropped: { fields: 0, depth: 0, listLength: 0, stringLength: 0, spans: 0 },
  missedSpans: 0,
  resets: 0,
  errors: 0,
  lastError: '',
};

const piece = (trace, batch, more = {}) => ({
  protocol: PROTOCOL,
  type: 'batch',
  trace,
  seq: 1,
  full: true,
  index: 0,
  last: true,
  text: JSON.stringify({ ...emptyBatch, ...batch }),
  spans: new Float64Array(0),
  ...more,
});

test('no message makes the session throw or disturbs another trace', () => {
  const small = fc.oneof(fc.integer({ min: -1, max: 3 }), fc.constantFrom(0.5, 1e9, null, 'a', 'list', 'dict', 'map'));
  const flat = fc.array(fc.oneof(small, fc.array(small), fc.jsonValue({ maxDepth: 1 })), { maxLength: 4 });
  const figures = fc.record({ count: small, sum: small, min: small, max: small, self: small });
  const batch = fc.record(
    {
      paths: flat,
      removed: flat,
      dicts: flat,
      values: flat,
      lists: fc.array(fc.tuple(small, small, small, flat), { maxLength: 2 }),
      distributions: fc.array(fc.tuple(small, figures, flat), { maxLength: 2 }),
    },
    { requiredKeys: [] },
  );
  const spans = fc.float64Array({ minLength: 6, maxLength: 7 });
  const junk = fc.anything({ withBigInt: true, withMap: true, withTypedArray: true, withNullPrototype: true });
  const change = fc.dictionary(fc.constantFrom('protocol', 'type', 'trace', 'seq', 'index', 'text', 'name'), junk, {
    maxKeys: 1,
  });
  const message = fc.oneof(
    junk,
    change.map((more) => hello('bad', more)),
    fc.tuple(batch, change).map(([body, more]) => piece('bad', body, more)),
    spans.map((rows) => piece('bad', {}, { spans: rows })),
  );
  let reported = 0;
  fc.assert(
    fc.property(fc.array(message, { minLength: 1, maxLength: 5 }), (messages) => {
      vi.clearAllTimers();
      const { trace, wire, live } = liveWire();
      wire.toPanel.push(hello('bad'), ...messages);
      trace.tracer.count('n');
      const { traces, problem } = wire.run(100).session;
      expect([treeIn(live.model), live.state, live.problem]).toEqual([{ n: 2 }, 'live', undefined]);
      for (const { model } of traces) expect(treeIn(model)).toBeTypeOf('object');
      reported += +!!(problem || traces.some((other) => other.problem));
    }),
    { numRuns: 500 },
  );
  expect(reported).toBeGreaterThan(250);
});

test.each([
  [{ values: [2, 1] }, 'the parent of a.b is not a dict'],
  [{ values: [9, 1] }, 'a path number is not in the path table'],
  [{ lists: [[1, 0, 1e9, []]] }, 'a list is longer than its items'],
  [{ paths: [5, 'a'] }, 'paths: Invalid path table'],
  [{ paths: Array.from({ length: 2001 }, (_, parent) => [parent, 'a']).flat() }, 'it is nested more than 2,000 deep'],
  [{ paths: Array.from({ length: 600_001 }, () => [0, '']).flat() }, 'it has more than 600,000 fields'],
])('a bad batch is reported with its cause (%#)', (batch, cause) => {
  const { wire } = liveWire();
  wire.toPanel.push(hello('bad'), piece('bad', batch));
  const { problem, model } = wire.run(0).session.traces[1];
  expect([problem, treeIn(model)]).toEqual([`The panel could not take a message from this trace: ${cause}.`, {}]);
});

test('a page that cannot make its snapshot is not asked every second', () => {
  const trace = quietTrace();
  const flush = vi.fn(() => {
    throw new RangeError('Invalid string length');
  });
  treeOf(trace).lazyWriter = { flush, reset() {} };
  const wire = new Wire().connect(trace).open().run(30_000);
  const tries = flush.mock.calls.length;
  treeOf(trace).lazyWriter = undefined;
  const [live] = wire.session.traces;
  expect([tries, live.problem]).toEqual([3, 'The page has not sent its tree, which may be larger than 500 MB.']);
  wire.run(40_000);
  expect([live.state, live.problem]).toEqual(['live', undefined]);
});

test('a flood stops only its own trace', () => {
  const { wire, trace, live } = liveWire();
  for (let i = 0; i <= MAX_MESSAGES_PER_SECOND; i++) wire.toPanel.push(hello('flood'));
  for (let i = 0; i < 200; i++) wire.toPanel.push(hello(`many ${i}`));
  trace.tracer.count('n');
  const { traces, problem } = wire.run(100).session;
  expect(traces[1]).toMatchObject({ state: 'failed', problem: 'It sent more than 1,000 messages in a second.' });
  expect([traces.length, problem]).toEqual([MAX_TRACES_PER_FRAME, expect.stringContaining('more than 100 traces')]);
  expect(treeIn(live.model)).toEqual({ n: 2 });
});

test.each([
  [PROTOCOL + 1, 'Update the json-tracer extension.'],
  [PROTOCOL - 1, 'Update the json-tracer package in the page.'],
])('protocol %i gets advice', (protocol, advice) => {
  const wire = new Wire().open();
  wire.toPanel.push({ protocol, type: 'hello', trace: 'x', name: 'other' });
  expect(wire.run(0).session.traces).toMatchObject([{ state: 'failed', problem: expect.stringContaining(advice) }]);
});

test('a trace that stops answering says so, and a long idle time changes nothing', () => {
  const { wire, trace, live } = liveWire();
  vi.advanceTimersByTime(5000);
  expect(live.state).toBe('silent');
  wire.run(3_600_000);
  trace.tracer.count('n');
  wire.run(100);
  expect([live.state, treeIn(live.model), live.model.history.last]).toEqual(['live', { n: 2 }, 1]);
});

test('history stays within its budget, and the oldest goes first', () => {
  const { wire, trace, live } = liveWire();
  const { history } = live.model;
  const text = (i) => `${i}`.padEnd(MB / 2, '.');
  for (let i = 1; i <= 80; i++) {
    trace.tracer.set('text', text(i));
    wire.run(100);
  }
  expect(history.pastBytes).toBeLessThanOrEqual(HISTORY_BYTES);
  expect([history.first, history.last]).toEqual([17, 80]);
  expect(treeIn(live.model, 17).text).toBe(text(17));
});

test('preserved page loads go, oldest first, once they are over the budget', () => {
  const { session } = new Wire();
  session.setPreserve(true);
  for (let load = 0; load < 8; load++) {
    const trace = quietTrace({ name: `load ${load}` });
    for (let i = 0; i < 20; i++) trace.tracer.set(`text${i}`, 'x'.repeat(1_000_000));
    new Wire(session).connect(trace).open().run(0).close();
    session.beginRound();
  }
  expect(session.traces.map(({ model }) => model.name)).toEqual([2, 3, 4, 5, 6, 7].map((load) => `load ${load}`));
  expect(session.traces.reduce((sum, { model }) => sum + model.bytes, 0)).toBeLessThan(SESSION_BYTES);
  expect(session.problem).toContain('let go of the ended trace "load 1"');
});

test('an idle page is no news, and the time message reaches the lazy writer', () => {
  const trace = quietTrace();
  const timed = [];
  treeOf(trace).lazyWriter = { flush() {}, reset() {}, time: (id) => timed.push(id) };
  const wire = new Wire().connect(trace).open().run();
  wire.session.onChange = vi.fn();
  wire.session.traces[0].time('parse (src/md.ts)');
  wire.run(10_000);
  expect([wire.session.onChange.mock.calls.length, timed]).toEqual([0, ['parse (src/md.ts)']]);
  trace.tracer.count('n');
  wire.run();
  expect(wire.session.onChange).toHaveBeenCalledTimes(1);
});
