import fc from 'fast-check';
import { expect, test } from 'vitest';
import { knownCalls, times } from '../../../testing/calls.ts';
import { followed } from '../../../testing/traces.ts';
import { readPlainJson } from '../files/read-plain-json.ts';
import { comparisonOf, diffOf } from './diff.ts';
import { verdictSentence } from './verdict-sentence.ts';

/** A run of the plugin's trace: by path, each call's own time. */
function run(paths: Record<string, number[]>, more = (_page) => {}) {
  const page = knownCalls();
  for (const [path, ownMs] of Object.entries(paths)) page.call(path, ownMs);
  more(page);
  return [page.sync()];
}

function spans(name: string, durations: Record<string, number[]>) {
  const page = followed({ name });
  for (const [key, list] of Object.entries(durations)) for (const ms of list) page.t.start(key, 0).end(ms);
  return { sights: [page.sync()], tree: page.trace.snapshot() };
}

const rows = ({ changes }) => changes.map(({ name, verdict }) => `${name} ${verdict}`);
const steady = (factor) => Object.fromEntries([...'abcdef'].map((name) => [name, times(20, factor)]));

test.each([
  ['a fix that cuts the calls', times(502, 0.5), times(102, 0.6), 'better'],
  [
    'a third more calls, with uneven times',
    times(30, (i) => 1 + (i % 7) * 3),
    times(40, (i) => 1 + (i % 7) * 3),
    'worse',
  ],
  ['a second call of something slow', [100], [100, 100], 'worse'],
  ['calls that take half as long again', times(100, 2), times(100, 3), 'worse'],
  ['one call in five that turns slow', times(200, 1), times(200, (i) => (i % 5 ? 1 : 20)), 'worse'],
  ['a lone call that takes three times as long', [100], [300], 'worse'],
  ['a few samples of under a millisecond', [0.1, 0.2, 0.1], [0.9, 0.6, 0.8], 'noise'],
  ['ten times the calls of next to nothing', times(10, 0.01), times(100, 0.01), 'noise'],
  ['a fifth slower', times(500, 2), times(500, 2.4), 'noise'],
  ['one long pause', times(100, 1), [...times(99, 1), 180], 'noise'],
  ['a pause in a lone call', [2], [45], 'noise'],
  ['a few more animation frames', times(120, 2), times(132, 2), 'noise'],
])('%s', (_, before, after, verdict) => {
  const [was, is] = [run({ parse: before }), run({ parse: after })];
  expect([diffOf(was, is).verdict, ...rows(diffOf(was, is))]).toEqual([verdict, `parse ${verdict}`]);
  expect(diffOf(is, was).verdict).toBe({ better: 'worse', worse: 'better', noise: 'noise' }[verdict]);
});

test('real changes come first by their time, one worse row decides, and what is the same is left out', () => {
  const before = run({ same: [3], parse: times(500, 1), sort: times(10, 2), lone: [10] });
  const after = run({ same: [3], parse: times(100, 1), sort: times(20, 2), lone: [50] });
  const diff = diffOf(before, after);
  expect([diff.verdict, ...rows(diff)]).toEqual(['worse', 'parse better', 'sort worse', 'lone noise']);
  expect(diff.changes[0]).toEqual({
    id: 'parse (src/app.ts)',
    name: 'parse',
    file: 'src/app.ts',
    line: 5,
    kind: 'function',
    verdict: 'better',
    before: { calls: 500, selfMs: 500 },
    after: { calls: 100, selfMs: 100 },
  });
  expect(verdictSentence(comparisonOf(before, after))).toBe(
    'Worse: sort went from 20 ms to 40 ms (10 → 20 calls), though running time fell from 533 ms to 193 ms.',
  );
});

test('a row on one side alone is noise by itself, and counts towards the total', () => {
  const before = run({ main: [5], parse: times(50, 4) });
  const renamed = diffOf(before, run({ main: [5], read: times(50, 4.2) }));
  expect([renamed.verdict, ...rows(renamed)]).toEqual(['noise', 'read noise', 'parse noise']);
  const added = diffOf(before, run({ main: [5], parse: times(50, 4), check: times(50, 3) }));
  expect([added.verdict, ...rows(added), added.changes[0].before]).toEqual(['worse', 'check noise', null]);
  expect(verdictSentence(comparisonOf(before, run({ main: [5] })))).toBe(
    'Better: running time fell from 205 ms to 5 ms, most of all in parse (50 → 0 calls).',
  );
});

test('a machine that is slower at everything is warned of, and hides no large regression', () => {
  const before = run({ ...steady(1), parse: times(100, 2) });
  const busy = diffOf(before, run({ ...steady(1.6), parse: times(100, 3.4) }));
  expect([busy.verdict, ...busy.warnings]).toEqual(['noise', expect.stringContaining('1.6 times as long after')]);
  expect(rows(diffOf(before, run({ ...steady(1.6), parse: times(100, 6) })))[0]).toBe('parse worse');
  expect(rows(diffOf(before, run({ ...steady(1), parse: times(100, 3.4) })))).toEqual(['parse worse']);
  expect(diffOf(before, run({ ...steady(3), parse: times(100, 6) })).verdict).toBe('worse');
});

test('a machine that holds up even short calls explains a longer time, but not slower quick calls or more of them', () => {
  const short = (delayMs) =>
    Object.fromEntries([...'abc'].map((name) => [name, times(100, (i) => (i < 3 ? delayMs : 0.1))]));
  const quiet = run({ ...short(1), parse: times(300, 0.5), start: [15] });
  const busy = (parse) => diffOf(quiet, run({ ...short(15), parse, start: [160] }));
  const stretched = busy(times(300, (i) => (i % 8 ? 0.5 : 15)));
  expect([stretched.verdict, ...stretched.warnings]).toEqual(['noise', expect.stringContaining('busy after')]);
  expect([busy(times(300, 2)), busy(times(400, 0.5)), busy(times(60, 0.6))].map((diff) => rows(diff)[0])).toEqual([
    'parse worse',
    'parse worse',
    'parse better',
  ]);
});

test('time that throttling moves between a callee and its caller is no change', () => {
  const timed = run({ draw: times(50, 0.2), 'draw clamp': times(5000, 0.02) });
  const throttled = (drawMs) =>
    run({ draw: times(50, drawMs), 'draw clamp': times(1000, 0.02) }, (page) =>
      page.count('clamp', 4000, { throttled: true }),
    );
  expect([diffOf(timed, throttled(1.8)).verdict, diffOf(throttled(1.8), timed).verdict]).toEqual(['noise', 'noise']);
  expect(rows(diffOf(timed, throttled(6)))[0]).toBe('draw worse');
});

test('calls that were not timed explain no change in the time of those that were', () => {
  const throttled = (pauseMs, untimed) =>
    run({ clamp: [pauseMs, ...times(999, 0.0005)] }, (page) => page.count('clamp', untimed, { throttled: true }));
  const [few, many] = [throttled(3, 4000), throttled(21, 9000)];
  expect([...rows(diffOf(few, many)), ...rows(diffOf(many, few))]).toEqual(['clamp noise', 'clamp noise']);
});

test('a coarse clock widens the noise', () => {
  const ticking = (tickMs, ms) => run({ parse: times(400, ms) }, ({ t }) => t.set('clockTickMs', tickMs));
  const verdicts = [0.1, 1].map((tickMs) => diffOf(ticking(tickMs, 0.01), ticking(tickMs, 0.06)).verdict);
  expect(verdicts).toEqual(['worse', 'noise']);
});

test('it warns of different traces and of different amounts of work, but not of a fix', () => {
  const clicks = (count, parses) => run({ ...steady(1), '(click) save': times(count, 1), parse: times(parses, 1) });
  expect(diffOf(clicks(5, 500), clicks(5, 50)).warnings).toEqual([]);
  expect(diffOf(clicks(5, 500), clicks(15, 1500)).warnings).toEqual([
    expect.stringContaining('very different amounts of work: about 3 times as many calls after'),
  ]);
  const shop = spans('shop', { load: times(40, 1), draw: times(40, 1) }).sights;
  expect(diffOf(shop, spans('shop', { load: times(4, 1), draw: times(4, 1) }).sights).warnings).toEqual([
    expect.stringContaining('about 10 times as many calls before'),
  ]);
  expect(diffOf(shop, spans('blog', { load: times(40, 1) }).sights).warnings).toEqual([
    'The two sides are different traces: "shop" before, and "blog" after.',
  ]);
  expect(diffOf(shop, spans('shop', {}).sights).warnings).toEqual([expect.stringContaining('Nothing ran after')]);
});

test('plain trees are joined whatever their files are called, with each other and with a recording', () => {
  const plain = (tree, file) => [{ model: readPlainJson(tree, file), moment: 0, nowMs: 0, isPlainTree: true }];
  const [slow, fast] = [spans('shop', { load: times(20, 10) }), spans('shop', { load: times(20, 3) })];
  for (const before of [plain(slow.tree, 'a.json'), slow.sights]) {
    const diff = diffOf(before, plain(fast.tree, 'b.json'));
    expect([diff.verdict, ...rows(diff), ...diff.warnings]).toEqual(['better', 'load better']);
  }
  const exported = knownCalls();
  exported.call('parse', times(10, 5));
  expect(rows(diffOf(plain(exported.trace.snapshot(), 'calls.json'), run({ parse: times(30, 5) })))).toEqual([
    'parse worse',
  ]);
  expect(diffOf(plain({ n: 1 }, 'a.json'), plain({ n: 2 }, 'b.json'))).toMatchObject({
    verdict: 'noise',
    changes: [],
    warnings: [expect.stringContaining('no time to judge')],
  });
});

test('a run against itself has no changes, and swapping the sides swaps every verdict', () => {
  const calls = fc.array(fc.double({ min: 0, max: 300, noNaN: true }), { minLength: 1, maxLength: 12 });
  const runs = fc.dictionary(fc.constantFrom(...'abcd'), calls).map((paths) => run(paths));
  const opposite = { better: 'worse', worse: 'better', noise: 'noise' };
  fc.assert(
    fc.property(runs, runs, (before, after) => {
      expect(diffOf(before, before)).toMatchObject({ verdict: 'noise', changes: [] });
      const swapped = diffOf(after, before).changes.map(({ name, verdict }) => `${name} ${opposite[verdict]}`);
      expect(rows(diffOf(before, after)).sort()).toEqual(swapped.sort());
      expect(verdictSentence(comparisonOf(before, after))).not.toMatch(/NaN|undefined|–/);
    }),
    { numRuns: 50 },
  );
});
