// What traced code imports: a module that starts the client, and passes on its exports.
import { readFileSync } from 'node:fs';
import type { ClientConfig } from '../client/config.ts';
import { CLIENT_FILE } from '../package-folders.ts';

interface Runtime extends Pick<ClientConfig, 'overlay' | 'values'> {
  /** The specifier by which it imports the client. */
  client: string;
  /** An expression for the address of the server. A build has none. */
  url: string | undefined;
  /** An expression for the address of a build's output folder, if it holds `overlayFiles`. */
  publicPath?: string | undefined;
}

export function runtimeCode({ client, url, publicPath, overlay, values }: Runtime): string {
  return [
    `import { hotUpdate, start } from ${JSON.stringify(client)};`,
    `export * from ${JSON.stringify(client)};`,
    `start({ url: ${url}, publicPath: ${publicPath}, overlay: ${overlay}, values: ${values} });`,
    '',
  ].join('\n');
}

/**
 * Goes after `runtimeCode` where modules say for themselves that a hot update replaces them. One update replaces many,
 * all in one task.
 */
export const MODULE_REPLACED_CODE = `
const { setTimeout } = globalThis;
let isUpdating = false;
export function moduleReplaced() {
  if (isUpdating) return;
  isUpdating = true;
  setTimeout(() => { isUpdating = false; });
  hotUpdate();
}
`;

export function clientCode(): string {
  return readFileSync(CLIENT_FILE, 'utf8');
}

/**
 * A source map that has debuggers step over the code, and the console's links pass it by. Tools that merge maps drop
 * the lists, and make their own of what is in node_modules: hence the source's name.
 */
export function ignoredMap(name: string, code: string) {
  const lineCount = code.split('\n').length;
  return {
    version: 3,
    sources: [`node_modules/json-tracer/${name}`],
    sourcesContent: [code],
    names: [],
    // The start of each line, to itself.
    mappings: `AAAA${';AACA'.repeat(lineCount - 1)}`,
    ignoreList: [0],
    x_google_ignoreList: [0],
  };
}
