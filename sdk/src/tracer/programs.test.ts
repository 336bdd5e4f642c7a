// The expected trees are those that Haskell's json-tracer 0.0.3.0 gave for these generated programs.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RUNNERS } from '../../testing/runners.ts';
import { assign, empty, fields, insert, lookup, over, remove } from '../index.js';

const programs = readFileSync(new URL('../../testing/tracer-programs.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const { access, accessOr } = fields();
const [left, right] = [access('left'), access('right')];

const BY_LENSES = {
  insert: (t, key, value) => t.update((dict) => insert(dict, key, value)),
  remove: (t, key) => t.update((dict) => remove(dict, key)),
  add: (t, key, n) => t.zoom(accessOr(key, 0)).update((total) => total + n),
  append: (t, key, n) => t.update(over(accessOr(key, []), (items) => [...items, n])),
  dropFirst: (t, key) => t.update(over(accessOr(key, []), (items) => items.slice(1))),
  clear: (t) => t.update(() => empty()),
  swap: (t) => t.update((dict) => assign(left, right.get(dict))(right.set(dict, left.get(dict)))),
  copy: (t) => t.update((dict) => right.set(dict, lookup(dict, 'left'))),
  zoom: (t, key, steps) => run(BY_LENSES, t.zoom(accessOr(key, empty())), steps),
};

const children = new WeakMap();

const BY_KEYS = {
  ...BY_LENSES,
  insert: (t, key, value) => t.set(key, value),
  remove: (t, key) => t.remove(key),
  append: (t, key, n) => t.push(key, n),
  add(t, key, n) {
    t.count(key, n);
    // `count` leaves a 0 in place, where the programs' `add` removes it.
    t.update(over(accessOr(key, 0), (total) => total));
  },
  zoom(t, key, steps) {
    if (!children.has(t)) children.set(t, { left: t.zoom('left'), right: t.zoom('right') });
    run(BY_KEYS, children.get(t)[key], steps);
  },
};

function run(meanings, tracer, steps) {
  for (const [name, ...args] of steps) meanings[name](tracer, ...args);
}

describe.each(Object.entries(RUNNERS))('%s', (_name, runner) => {
  test.each([
    ['lenses', BY_LENSES],
    ['key methods on tracers that are kept', BY_KEYS],
  ])('gives the recorded tree for all 200 programs, by %s', async (_how, meanings) => {
    expect(programs).toHaveLength(200);
    for (const [index, { program, expected }] of programs.entries()) {
      expect(await runner((t) => run(meanings, t, program)), `line ${index + 1}`).toStrictEqual(expected);
    }
  });
});
