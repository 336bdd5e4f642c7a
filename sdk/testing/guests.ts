import { createRequire } from 'node:module';
import { join } from 'node:path';
import { installStack } from '../../testing/stack.ts';

/** The folder whose node_modules holds the libraries that the SDK must live beside. */
export const guestsFolder = () => installStack('guests');

/** Resolves to the `require` that loads them. */
export async function guests() {
  return createRequire(join(await guestsFolder(), 'package.json'));
}
