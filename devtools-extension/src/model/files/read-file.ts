import { isPlain, type Plain, RECORDING_VERSION } from 'json-tracer/protocol';
import { reasonOf } from '../reason-of.ts';
import type { TraceEntry } from '../trace-entry.ts';
import type { TraceModel } from '../trace-model.ts';
import { decodeText } from './decode-text.ts';
import { parseJson, replaceLongIntegers, withExactIntegers } from './exact-json.ts';
import { readPlainJson } from './read-plain-json.ts';
import { readRecording } from './read-recording.ts';

/** The first is the one that was on show when the file was saved. */
export type FileTraces = [TraceEntry, ...TraceEntry[]];

/** Opens a recording or plain JSON. Rejects with an Error whose message names the file and the cause. */
export async function readTraces(file: Blob, name: string): Promise<FileTraces> {
  try {
    const text = await decodeText(file);
    const parsed = parseJson(text);
    const isRecording = isPlain(parsed) && parsed.format === 'json-tracer';
    return isRecording ? openRecording(text, parsed, name) : [openPlainJson(text, parsed, name)];
  } catch (error) {
    throw new Error(`Cannot open ${name}: ${reasonOf(error)}.`, { cause: error });
  }
}

function openPlainJson(text: string, parsed: unknown, fileName: string): TraceEntry {
  const json = withExactIntegers(text, parsed);
  const model = readPlainJson(json, fileName);
  return { ...entryOf(model), where: 'file', page: model, clock: model, source: { json } };
}

function openRecording(text: string, parsed: Plain, fileName: string): FileTraces {
  if (typeof parsed.version === 'number' && parsed.version > RECORDING_VERSION) {
    const versions = `it is a version ${parsed.version} recording, and this json-tracer reads up to version ${RECORDING_VERSION}`;
    throw new Error(`${versions}. Update json-tracer`);
  }
  const exactText = replaceLongIntegers(text, encodeIfExact);
  const traces = readRecording(exactText === text ? parsed : JSON.parse(exactText));

  const page = {};
  const clocks = new Map(traces.map(({ clock }) => [clock, {}]));
  const entries = traces.map(({ model, where, clock }): TraceEntry => {
    const hasNamesake = traces.some((other) => other.model !== model && other.model.name === model.name);
    const place = hasNamesake ? `${where} in ${fileName}` : fileName;
    return { ...entryOf(model), where: place, page, clock: clocks.get(clock) as object };
  });
  return entries as FileTraces;
}

/** A formatter may spell a large float out in full. Any other long integer was put there to be exact. */
function encodeIfExact(digits: string): string {
  const isFloat = Number.isFinite(+digits) && BigInt(+digits) === BigInt(digits);
  return isFloat ? digits : `["bigint","${digits}"]`;
}

function entryOf(model: TraceModel): Omit<TraceEntry, 'where' | 'page' | 'clock'> {
  return { model, origin: 'file', state: 'file', earlier: false, nowMs: () => model.timeMs };
}
