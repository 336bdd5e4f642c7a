import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { tooLarge } from '@json-tracer/devtools-extension/model/files/decode-text';
import { MAX_TEXT_LENGTH } from '@json-tracer/devtools-extension/model/limits';
import { reasonOf } from '@json-tracer/devtools-extension/model/reason-of';
import { isServerAddress } from '../server/read-server.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};

/** The bytes of the file at `path`, or of standard input for `-`. Rejects with an Error that names the cause. */
export async function readInput(path: string): Promise<Uint8Array<ArrayBuffer>> {
  if (isServerAddress(path)) {
    throw new Error('This command takes a file, not an address. Make one with "json-tracer save URL FILE".');
  }
  try {
    if (path !== '-' && (await stat(path)).size > MAX_TEXT_LENGTH) throw tooLarge();
    const chunks: Buffer[] = [];
    let size = 0;
    // A pipe has no size to ask for.
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MAX_TEXT_LENGTH) throw tooLarge();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new Error(`Cannot open ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(error)}.`);
  }
}

/** What messages call the input at `path`. */
export function nameOfInput(path: string): string {
  return path === '-' ? 'standard input' : path;
}
