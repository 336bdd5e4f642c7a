import { expect, test, vi } from 'vitest';
import { createTrace } from '../index.js';
import { traceBrowser } from './index.js';

test('does nothing on a server, though Node has a PerformanceObserver', () => {
  const observe = vi.spyOn(PerformanceObserver.prototype, 'observe');
  const onError = vi.fn();
  traceBrowser(createTrace({ name: 'server', onError }).tracer)();
  expect(observe).not.toHaveBeenCalled();
  expect(onError).not.toHaveBeenCalled();
});
