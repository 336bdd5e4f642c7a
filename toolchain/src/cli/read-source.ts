import { isBeforeUpdate, type PageSight } from '@json-tracer/devtools-extension/model/answers/page-sight';
import { readTraces } from '@json-tracer/devtools-extension/model/files/read-file';
import { latestSight } from '@json-tracer/devtools-extension/model/page-traces';
import type { TraceEntry } from '@json-tracer/devtools-extension/model/trace-entry';
import { isServerAddress, readServer } from '../server/read-server.ts';
import { nameOfInput, readInput } from './read-input.ts';

/** The traces in the file at `path`, or in standard input for `-`. */
export async function readFileTraces(path: string): Promise<TraceEntry[]> {
  return readTraces(new Blob([await readInput(path)]), nameOfInput(path));
}

/** The traces of the page that was loaded last, without the copies that a hot update made. */
export async function readPageTraces(address: string): Promise<TraceEntry[]> {
  const traces = await readServer(address);
  return traces.filter(({ model }) => !isBeforeUpdate(model.name));
}

/** What a file, standard input or a running server holds now. */
export async function readSource(source: string): Promise<PageSight[]> {
  const traces = await (isServerAddress(source) ? readPageTraces(source) : readFileTraces(source));
  return traces.map(latestSight);
}
