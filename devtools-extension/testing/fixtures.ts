import { expect, type Frame } from '@playwright/test';
import { app, type Routes } from '../../testing/site.ts';

/** `code` after the SDK's imports. `connect(name)` makes a connected trace, which tests then reach as `trace` and `t`. */
export function traced(code: string) {
  return `
    import * as sdk from 'json-tracer';
    import { connectDevtools, connectWorker } from 'json-tracer/devtools';
    const connect = (name = 'app', options) => {
      const trace = sdk.createTrace({ name, ...options });
      connectDevtools(trace);
      Object.assign(globalThis, { sdk, trace, t: trace.tracer, traces: [...(globalThis.traces ?? []), trace] });
      return trace.tracer;
    };
    ${code}`;
}

export interface Fixtures {
  /** Opens a page that runs `code`, then the panel on it, and resolves to the panel. */
  inspect(code: string, more?: { body?: string; routes?: Routes; headers?: Record<string, string> }): Promise<Frame>;
  /** What the page or the panel threw or logged as an error. A test that expects some takes them out. */
  complaints: string[];
}

export function inspectWith(page, serve, openPanel, panelRoutes = {}): Fixtures['inspect'] {
  return async (code, { body, routes, headers } = {}) => {
    await page.goto(await serve({ ...app(traced(code), body), ...panelRoutes, ...routes }, headers));
    return openPanel(page);
  };
}

export const complaintsFixture = [
  async ({ context }, use) => {
    const complaints = [];
    const onError = (error) => complaints.push(error.error().stack);
    const onConsole = (message) => {
      if (message.type() === 'error' && !message.location().url.startsWith('devtools:'))
        complaints.push(`${message.text()} ${message.location().url}`);
    };
    context.on('weberror', onError).on('console', onConsole);
    await use(complaints);
    context.off('weberror', onError).off('console', onConsole);
    expect(complaints).toEqual([]);
  },
  { auto: true },
];
