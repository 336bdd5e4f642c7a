import { fileURLToPath } from 'node:url';

const CONFIG_FRAME = /((?:file:\/\/|\/|\b[a-z]:\\).*)[\\/]next\.config\.[\w.]+/i;

/**
 * The folder of the next.config file that has called us. Next.js does not tell a configuration where it is, and under
 * `next dev apps/web` that is not the working directory.
 */
export function projectFolder(stack: string = new Error().stack ?? ''): string {
  const folder = CONFIG_FRAME.exec(stack)?.[1];
  if (folder === undefined) return process.cwd();
  return folder.startsWith('file:') ? fileURLToPath(folder) : folder;
}
