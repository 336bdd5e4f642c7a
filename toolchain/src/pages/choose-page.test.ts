import { expect, test } from 'vitest';
import { PageChoice } from './choose-page.ts';

/** The page on show after each list. A page is written as its address and a number, and each step takes `stepMs`. */
function shownAfter(lists, { firstId = null, stepMs = 60_000 } = {}) {
  const choice = new PageChoice(firstId);
  return lists.map((list, step) => {
    const pages = (list.match(/\w+/g) ?? []).map((id) => ({
      id,
      kind: id[0] === 'n' ? 'process' : 'page',
      url: id[0],
    }));
    choice.update(pages, step * stepMs);
    return choice.shown?.id;
  });
}

test('it begins with the page that it was opened for, or else the last loaded, and stays there', () => {
  expect(shownAfter(['', 'a1 b1', 'a1 b1 c1'])).toEqual([undefined, 'b1', 'b1']);
  expect(shownAfter(['a1 b1'], { firstId: 'a1' })).toEqual(['a1']);
});

test('it follows a reload or a navigation, and never jumps to another tab or a process', () => {
  expect(shownAfter(['a1 a2', 'a1', 'a1 n1', 'a1 n1 a3', 'a1', 'a1 b1'])).toEqual(['a2', 'a2', 'a2', 'a3', 'a3', 'b1']);
  expect(shownAfter(['a1', 'a1 a2', 'a2', 'a2 a3'])).toEqual(['a1', 'a1', 'a1', 'a3']);
  expect(shownAfter(['a1', 'a1 a2', 'a2'], { stepMs: 10 })).toEqual(['a1', 'a1', 'a2']);
});

test('after a restart it finds its own page, in whatever order they come back', () => {
  expect(shownAfter(['a1 b1', '', 'a1', 'a1 b1'])).toEqual(['b1', 'b1', 'b1', 'b1']);
  expect(shownAfter(['a1 b1', '', 'a2', 'a2 b2'], { stepMs: 100 })).toEqual(['b1', 'b1', 'a2', 'b2']);
});
