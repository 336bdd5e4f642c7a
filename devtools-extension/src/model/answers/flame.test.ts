import { expect, test } from 'vitest';
import { knownCalls, times } from '../../../testing/calls.ts';
import { compareRuns } from './comparison.ts';
import { flameOf } from './flame.ts';
import { frameChangeIn } from './flame-change.ts';
import { layOut } from './flame-layout.ts';
import { matchingMs, nextMatch } from './flame-search.ts';
import { runOf } from './run.ts';

function run(parsesMs) {
  const page = knownCalls();
  page.call('(click) save', [10], { waitingMs: 5000 });
  page.call('(click) save parse', parsesMs);
  page.call('load', [5]);
  page.call('load parse', [20]);
  page.call('load parse trim', [0.01]);
  const worker = knownCalls();
  worker.call('load', [4.99]);
  return runOf([page.sync(), worker.sync()]);
}

const profile = () => run([30, 30]).profile;

const outline = ({ site, ms, children }) => [`${site.name} ${+ms.toFixed(2)}`, ...children.map(outline)];
const nameOf = (frame) => frame.trail.map((id) => id.replace(/ .*/, '')).join(' ');

test('top-down nests running time, without waiting, and bottom-up leads from own time to its callers', () => {
  expect(outline(flameOf(profile(), false))).toEqual([
    'All 100',
    ['(click) 70', ['save 70', ['parse 60']]],
    ['load 30', ['parse 20.01', ['trim 0.01']]],
  ]);
  expect(outline(flameOf(profile(), true))).toEqual([
    'All 100',
    ['parse 80', ['save 60', ['(click) 60']], ['load 20']],
    ['save 10', ['(click) 10']],
    ['load 9.99'],
    ['trim 0.01', ['parse 0.01', ['load 0.01']]],
  ]);
});

test('only what is in view and wide enough gets a box of its own', () => {
  const boxes = (fromMs, toMs) =>
    layOut(flameOf(profile(), false), undefined, { fromMs, toMs }, 100)
      .flat()
      .map(
        ({ frame, x, width, isRest }) => `${isRest ? 'rest' : frame.site.name} ${Math.round(x)} ${Math.round(width)}`,
      );
  expect(boxes(50, 100)).toEqual([
    'All 0 100',
    '(click) 0 40',
    'load 40 60',
    'save 0 40',
    'parse 40 40',
    'parse 0 20',
    'rest 40 0',
  ]);
  expect(boxes(70, 70.02)).toEqual(['All 0 100', 'load 0 100', 'parse 0 100', 'trim 0 50']);
});

function changes(before, after, isBottomUp = false) {
  const changeOf = frameChangeIn(compareRuns(before, after));
  const [baseline, root] = [before, after].map(({ profile }) => flameOf(profile, isBottomUp));
  const boxes = layOut(root, baseline, { fromMs: 0, toMs: root.ms }, 100).flat();
  return Object.fromEntries(
    boxes.filter(({ isRest }) => !isRest).map(({ frame, twin }) => [nameOf(frame), +changeOf(frame, twin).toFixed(2)]),
  );
}

test.each([false, true])('a change that Compare calls noise has no colour (bottom-up: %s)', (isBottomUp) => {
  expect(new Set(Object.values(changes(run([5, 5]), run([30, 30]), isBottomUp)))).toEqual(new Set([0]));
});

test('a frame is coloured by its change against the same path in the baseline', () => {
  const [many, few] = [run(times(24, 2.5)), run(times(4, 2.5))];
  expect(changes(few, many, true)).toMatchObject({ parse: 0.63, 'parse save': 0.83, 'parse load': 0, save: 0 });
  expect(changes(many, few)).toEqual({
    '': -0.5,
    '(click)': -0.71,
    '(click) save': -0.71,
    '(click) save parse': -0.83,
    load: 0,
    'load parse': 0,
  });
});

test.each([false, true])(
  'search goes through every match and round, in either direction (bottom-up: %s)',
  (isBottomUp) => {
    const root = flameOf(profile(), isBottomUp);
    const test = ({ name }) => name === 'parse' || name === 'trim';
    const all = (frame) => [frame, ...frame.children.flatMap(all)];
    const matches = all(root).filter(({ site }) => test(site));
    for (const [index, match] of matches.entries()) {
      expect(nameOf(nextMatch(root, match, 1, test))).toBe(nameOf(matches[(index + 1) % matches.length]));
      expect(nameOf(nextMatch(root, match, -1, test))).toBe(nameOf(matches.at(index - 1)));
    }
    expect([matches.length, nextMatch(root, root, 1, () => false)]).toEqual([3, undefined]);
    expect(matchingMs(profile().roots, test)).toBeCloseTo(80.01);
  },
);
