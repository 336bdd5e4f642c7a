import { realpathSync, statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { TracerServerOptions } from './options.ts';

import { type Refusal, urlOf } from './trust.ts';

/** Windows starts editors through cmd.exe, to which these mean something. */
const WINDOWS_SHELL_CHARACTERS = /["%!^&|<>\p{Cc}]/u;

/** Opens the place in `request`'s query in the developer's editor. Resolves to undefined if that was done. */
export async function openEditor(request: IncomingMessage, options: TracerServerOptions): Promise<Refusal | undefined> {
  const query = urlOf(request).searchParams;
  const file = query.get('file') ?? '';
  const position = [query.get('line') ?? '1', query.get('column') ?? '1'];
  if (!file || !position.every((number) => /^\d{1,9}$/.test(number))) {
    return { status: 400, reason: 'The editor takes a "file", and whole numbers as "line" and "column".' };
  }
  const path = projectFile(file, options);
  // One answer for both, or it would tell which files exist elsewhere.
  if (!path) return { status: 404, reason: `The project has no file "${file}".` };
  if (process.platform === 'win32' && WINDOWS_SHELL_CHARACTERS.test(path)) {
    return { status: 400, reason: `The name "${file}" cannot be handed to an editor safely.` };
  }

  const { default: launchEditor } = await import('launch-editor');
  let refusal: Refusal | undefined;
  launchEditor([path, ...position].join(':'), undefined, (_, message) => {
    const cause = message ? `The editor did not start: ${message}` : 'No running editor was found.';
    refusal = { status: 500, reason: `${cause} Start the server with LAUNCH_EDITOR set to yours, such as "code".` };
  });
  // A command that does not exist is reported in the next turn.
  await setImmediate();
  return refusal;
}

/** The real path of `file`, if that is a file in the project. */
function projectFile(file: string, { root, folders = [] }: TracerServerOptions): string | undefined {
  const path = resolve(root, file);
  const project = [root, ...folders].flatMap((folder) => [folder, realPathOf(folder) ?? folder]);
  // First by its name alone: on Windows, merely looking at a network path sends the user's credentials there.
  if (!project.some((folder) => isInside(folder, path))) return undefined;
  const realPath = realPathOf(path);
  if (!realPath || !project.some((folder) => isInside(folder, realPath))) return undefined;
  return statSync(realPath).isFile() ? realPath : undefined;
}

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..';
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
