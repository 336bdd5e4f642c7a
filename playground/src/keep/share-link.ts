// A share code is `VERSION.PAYLOAD`. In version 1 the payload is base64url of the gzip of `{ "files": … }`. Gzip's
// checksum catches a link that was cut short or altered, and it can be unpacked a piece at a time, up to a limit.
import * as v from 'valibot';
import type { Files } from '../compile/program.ts';
import { FilesSchema } from './files-schema.ts';

const VERSION = 1;
const MAX_CODE_LENGTH = 64_000;
const MAX_UNPACKED_BYTES = 500_000;

const Shared = v.pipe(v.string(), v.parseJson(), v.object({ files: FilesSchema }));

const DAMAGED = 'This link is damaged. It may have been cut short when it was copied: ask for it again.';
const count = (n: number): string => n.toLocaleString('en');

/** The share code for some files. Throws an error fit to show if they are too large. */
export async function encodeShare(files: Files): Promise<string> {
  const json = new Blob([JSON.stringify({ files })]);
  if (json.size > MAX_UNPACKED_BYTES) {
    throw new Error(
      `This code is too large to share: ${count(json.size)} bytes, of ${count(MAX_UNPACKED_BYTES)} at most.`,
    );
  }
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const code = `${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (code.length <= MAX_CODE_LENGTH) return code;
  throw new Error(
    `This code is too large to share: its link would have ${count(code.length)} characters, of ${count(MAX_CODE_LENGTH)} at most.`,
  );
}

/** The unpacked text, or `undefined` as soon as it passes the limit. */
async function unpack(payload: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let bytes = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes += piece.value.length;
    if (bytes > MAX_UNPACKED_BYTES) return reader.cancel().then(() => undefined);
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

/** The files in a share code. Throws an error fit to show if it cannot be read. */
export async function decodeShare(code: string): Promise<Files> {
  const [, version, payload = ''] = /^(\d{1,6})\.(.*)$/s.exec(code) ?? [];
  if (Number(version) > VERSION) {
    throw new Error(
      `This link was made by a newer playground: its format is ${version}, and this one reads ${VERSION}.`,
    );
  }
  if (code.length > MAX_CODE_LENGTH) {
    throw new Error(`This link is too large: ${count(code.length)} characters, of ${count(MAX_CODE_LENGTH)} at most.`);
  }
  if (Number(version) !== VERSION) throw new Error(DAMAGED);
  const text = await unpack(payload).catch((cause) => {
    throw new Error(DAMAGED, { cause });
  });
  if (text === undefined) {
    throw new Error(`This link is too large: its code unpacks to more than ${count(MAX_UNPACKED_BYTES)} bytes.`);
  }
  const shared = v.safeParse(Shared, text);
  if (shared.success) return shared.output.files;
  throw new Error('This link holds no playground code: it needs a main.ts or main.tsx, and only .ts and .tsx files.');
}
