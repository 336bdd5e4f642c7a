import { writeFile } from 'node:fs/promises';
import { isAutoTrace } from '@json-tracer/devtools-extension/model/answers/page-sight';
import { writeRecording } from '@json-tracer/devtools-extension/model/files/write-recording';
import { reasonOf } from '@json-tracer/devtools-extension/model/reason-of';
import type { TraceEntry } from '@json-tracer/devtools-extension/model/trace-entry';
import { plural } from '@json-tracer/devtools-extension/model/views/format';
import { CALLS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { isServerAddress } from '../server/read-server.ts';
import { type Command, UsageError } from './command.ts';
import { printable } from './printable.ts';
import { readPageTraces } from './read-source.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'you may not write there',
};

export const save: Command = {
  summary: "Write a recording of a page's traces",
  operands: ['URL', 'FILE'],
  flags: ['values'],
  async run([address = '', path = ''], { values = false }) {
    if (!isServerAddress(address)) {
      throw new UsageError(`"save" takes a server's address first, such as http://localhost:5173, not "${address}".`);
    }
    const traces = (await readPageTraces(address)).toSorted((a, b) => rankOf(a) - rankOf(b));
    const json = JSON.stringify(writeRecording(traces, { values }));
    if (path === '-') return { text: json };
    await writeFile(path, `${json}\n`).catch((error: NodeJS.ErrnoException) => {
      throw new Error(`Cannot write ${path}: ${CAUSES[error.code ?? ''] ?? reasonOf(error)}.`);
    });
    return { text: printable(`Saved ${plural(traces.length, 'trace')} to ${path}${values ? ', with values' : ''}.`) };
  },
};

/** `print` gives a file's first trace, and of these only a hand-written one has a shape that its user knows. */
function rankOf({ model }: TraceEntry): number {
  if (!isAutoTrace(model.name)) return 0;
  return model.name === CALLS_TRACE ? 1 : 2;
}
