import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { addLine, clearConsole, useConsole } from './console.ts';

const texts = () => useConsole.getState().lines.map(({ text }) => text);

beforeEach(() => {
  vi.useFakeTimers();
  clearConsole();
});
afterEach(() => vi.useRealTimers());

test('a burst is drawn once, and its newest lines are kept', () => {
  const listener = vi.fn();
  const stop = useConsole.subscribe(listener);
  for (let i = 0; i < 1000; i++) addLine({ level: 'log', text: `${i}` });
  vi.runAllTimers();
  stop();
  expect(listener).toHaveBeenCalledOnce();
  expect(texts()).toEqual(Array.from({ length: 300 }, (_, i) => `${700 + i}`));
});

test('clearing also drops the lines that are not drawn yet', () => {
  addLine({ level: 'log', text: 'old' });
  clearConsole();
  addLine({ level: 'log', text: 'new' });
  vi.runAllTimers();
  expect(texts()).toEqual(['new']);
});
