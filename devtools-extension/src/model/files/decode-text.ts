import { MAX_TEXT_LENGTH, MB } from '../limits.ts';

export function tooLarge(limit = MAX_TEXT_LENGTH): Error {
  return new Error(`it is larger than ${limit / MB} MB, the most that can be opened`);
}

/** The text of a file that may be gzipped, and in UTF-8 or UTF-16. Nothing is guessed: other encodings are refused. */
export async function decodeText(file: Blob, limit = MAX_TEXT_LENGTH): Promise<string> {
  if (file.size > limit) throw tooLarge(limit);
  let bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await gunzip(file, limit);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) throw new Error('it is a zip archive. Unpack it first');

  const encoding = encodingOf(bytes);
  try {
    // The decoder drops a byte-order mark.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const at = lenient.indexOf('\uFFFD');
    if (at === lenient.length - 1) throw new Error('it is cut off in the middle of a character');
    const line = lenient.slice(0, at).split('\n').length;
    throw new Error(
      `line ${line} is not valid ${encoding.toUpperCase()}. If the file is in a legacy encoding, save it as UTF-8`,
    );
  }
}

/** JSON starts with an ASCII character, so even with no byte-order mark the zero bytes tell. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isUtf32) throw new Error('it is in UTF-32, or is not text. Save it as UTF-8');
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

async function gunzip(file: Blob, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; ; ) {
    const { value } = await reader.read().catch(() => {
      throw new Error('its gzip data is cut off or damaged');
    });
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    size += value.length;
    if (size > limit) {
      await reader.cancel();
      throw tooLarge(limit);
    }
    chunks.push(value);
  }
}
