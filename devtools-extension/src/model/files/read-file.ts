import { isPlain, RECORDING_VERSION } from 'json-tracer/protocol';
import { reasonOf } from '../reason-of.ts';
import type { TraceEntry } from '../trace-entry.ts';
import type { TraceModel } from '../trace-model.ts';
import { decodeText } from './decode-text.ts';
import { parseJson, replaceLongIntegers, withExactIntegers } from './exact-json.ts';
import { readPlainJson } from './read-plain-json.ts';
import { readRecording } from './read-recording.ts';

/** Opens a recording or plain JSON. Rejects with an Error whose message names the file and the cause. */
export async function readFile(file: Blob, name: string): Promise<TraceEntry> {
  const entry = (model: TraceModel, source?: TraceEntry['source']): TraceEntry => ({
    model,
    where: source ? 'file' : name,
    origin: 'file',
    state: 'file',
    earlier: false,
    clock: model,
    source,
    nowMs: () => model.timeMs,
  });
  try {
    const text = await decodeText(file);
    const parsed = parseJson(text);
    if (!isPlain(parsed) || parsed.format !== 'json-tracer') {
      const json = withExactIntegers(text, parsed);
      return entry(readPlainJson(json, name), { json });
    }
    if (typeof parsed.version === 'number' && parsed.version > RECORDING_VERSION) {
      const versions = `it is a version ${parsed.version} recording, and this json-tracer reads up to version ${RECORDING_VERSION}`;
      throw new Error(`${versions}. Update json-tracer`);
    }
    // A formatter may spell a large float out in full. Any other long integer was put there to be exact.
    const exact = replaceLongIntegers(text, (digits) =>
      Number.isFinite(+digits) && BigInt(+digits) === BigInt(digits) ? digits : `["bigint","${digits}"]`,
    );
    return entry(readRecording(exact === text ? parsed : JSON.parse(exact)));
  } catch (error) {
    throw new Error(`Cannot open ${name}: ${reasonOf(error)}.`, { cause: error });
  }
}
