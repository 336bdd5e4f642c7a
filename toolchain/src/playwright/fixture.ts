import { test as base, type TestInfo } from '@playwright/test';
import { attachRecordings } from './attach-recordings.ts';
import { watchContexts } from './watch-contexts.ts';
import { WorkerRecorder } from './worker-recorder.ts';

function hasFailed({ status, expectedStatus }: TestInfo): boolean {
  return status !== expectedStatus;
}

/**
 * Playwright's `test`, which also records every connected trace. When a test fails, each recording is attached to
 * its report as `NAME.trace.json`, ready for `json-tracer view`.
 */
export const test: typeof base = /* @__PURE__ */ base.extend<
  { _jsonTracerAttachments: undefined },
  { _jsonTracerRecorder: WorkerRecorder }
>({
  _jsonTracerRecorder: [
    async ({ playwright }, use) => {
      const recorder = new WorkerRecorder();
      for (const browserType of [playwright.chromium, playwright.firefox, playwright.webkit]) {
        watchContexts(browserType, (context) => recorder.record(context));
      }
      await use(recorder);
    },
    { scope: 'worker', auto: true, box: true },
  ],

  // Automatic fixtures are the last to be torn down, so by then every context of the test has had its last word.
  _jsonTracerAttachments: [
    async ({ _jsonTracerRecorder: recorder }, use, testInfo) => {
      recorder.beginTest();
      await use(undefined);
      if (hasFailed(testInfo)) await attachRecordings(testInfo, await recorder.finishTest());
      recorder.endTest();
    },
    { auto: true, box: true },
  ],

  // UI mode hands out one context again and again, which it neither makes with `newContext` nor closes.
  context: async ({ context, _jsonTracerRecorder: recorder }, use, testInfo) => {
    await recorder.record(context);
    await use(context);
    if (hasFailed(testInfo)) await recorder.finish(context);
    else recorder.discard(context);
  },
});
