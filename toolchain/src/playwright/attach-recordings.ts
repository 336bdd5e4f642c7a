import { writeFile } from 'node:fs/promises';
import { isAutoTrace } from '@json-tracer/devtools-extension/model/answers/page-sight';
import { type RecordedTrace, writeRecording } from '@json-tracer/devtools-extension/model/files/write-recording';
import type { TestInfo } from '@playwright/test';
import { DEFAULT_LIMITS } from 'json-tracer/internal/tracer/limits';

/** A file name holds this much of a trace's name. */
const MAX_STEM_LENGTH = 50;

/** Attaches recordings to a test's report. Reports get passed around, so they never hold values. */
export async function attachRecordings(testInfo: TestInfo, traces: readonly RecordedTrace[]): Promise<void> {
  const uses = new Map<string, number>();
  for (const file of dealOut(traces)) {
    const recording = writeRecording(file, { values: false, maxSpans: DEFAULT_LIMITS.spans });
    const stem = isAutoTrace(recording.name) ? 'auto' : stemOf(recording.name);
    // Some file systems ignore case.
    const nth = (uses.get(stem.toLowerCase()) ?? 0) + 1;
    uses.set(stem.toLowerCase(), nth);
    const name = `${stem}${nth > 1 ? `.${nth}` : ''}.trace.json`;
    const path = testInfo.outputPath(name);
    await writeFile(path, JSON.stringify(recording));
    // Not `attach`, which copies the file to a name with a hash in it.
    testInfo.attachments.push({ name, path, contentType: 'application/json' });
  }
}

/** A file for each hand-written trace, and one for the plugin's traces of a document, which give answers together. */
function dealOut(traces: readonly RecordedTrace[]): RecordedTrace[][] {
  const files = new Map<object, RecordedTrace[]>();
  for (const trace of traces) {
    const key = isAutoTrace(trace.model.name) ? trace.clock : trace;
    files.set(key, [...(files.get(key) ?? []), trace]);
  }
  return [...files.values()];
}

function stemOf(traceName: string): string {
  return traceName.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, MAX_STEM_LENGTH);
}
