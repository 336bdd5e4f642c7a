import { writeFile } from 'node:fs/promises';
import { test as base } from '@playwright/test';
import { recordContext } from './record-context.ts';

/**
 * Playwright's `test`, which also records every connected trace. When a test fails, each recording is attached to
 * its report as `NAME.trace.json`, ready for `json-tracer view`.
 */
export const test: typeof base = /* @__PURE__ */ base.extend({
  context: async ({ context }, use, testInfo) => {
    const finish = await recordContext(context);
    await use(context);
    if (testInfo.status === testInfo.expectedStatus) return;
    const uses = new Map<string, number>();
    for (const recording of await finish()) {
      const stem = recording.name.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 50);
      const nth = (uses.get(stem.toLowerCase()) ?? 0) + 1;
      uses.set(stem.toLowerCase(), nth);
      const name = `${stem}${nth > 1 ? `.${nth}` : ''}.trace.json`;
      const path = testInfo.outputPath(name);
      await writeFile(path, JSON.stringify(recording));
      // Not `attach`, which copies the file to a name with a hash in it.
      testInfo.attachments.push({ name, path, contentType: 'application/json' });
    }
  },
});
