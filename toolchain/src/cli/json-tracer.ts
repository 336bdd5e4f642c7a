#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { readFile } from '@json-tracer/devtools-extension/model/files/read-file';
import { writeTree } from '@json-tracer/devtools-extension/model/files/write-tree';
import { reasonOf } from '@json-tracer/devtools-extension/model/reason-of';
import { EXTENSION_FOLDER, PACKAGE_FOLDER, PAGES_FOLDER } from '../package-folders.ts';
import { serveViewer } from '../server/serve-viewer.ts';
import { readInput } from './read-input.ts';

const HELP = `Usage: json-tracer COMMAND

Commands:
  view FILE [--port N]   Serve the panel with FILE open, on 127.0.0.1 and by default a free port
  print FILE             Write FILE's final tree as JSON
  extension              Print the folder to load into Chrome, and the steps

FILE is a recording or plain JSON, gzipped or not. "-" reads standard input.

Options:
  -h, --help             Show this text
  -v, --version          Show the version

Exit codes: 0 done, 1 the file or port could not be used, 2 the command line is wrong.`;

class UsageError extends Error {}

function parse(): { command: string | undefined; files: string[]; help?: boolean; version?: boolean; port?: string } {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
        port: { type: 'string' },
      },
    });
    return { ...values, command: positionals[0], files: positionals.slice(1) };
  } catch (error) {
    throw new UsageError(`${reasonOf(error).split('. ')[0]}.`);
  }
}

async function main(): Promise<string> {
  const { command, files, help, version, port } = parse();
  if (help) return HELP;
  if (version) return JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).version;
  if (command !== 'view' && command !== 'print' && command !== 'extension') {
    throw new UsageError(command === undefined ? 'A command is missing.' : `There is no command "${command}".`);
  }
  if (port !== undefined && command !== 'view') throw new UsageError('Only "view" takes --port.');
  if (port !== undefined && !(/^\d+$/.test(port) && +port < 65_536)) {
    throw new UsageError(`--port takes a number from 0 to 65535, not "${port}".`);
  }

  const [path] = files;
  if (command === 'extension') {
    if (path !== undefined) throw new UsageError('"extension" takes no arguments.');
    return `${EXTENSION_FOLDER}

To load it, in Chrome 148 or later:
  1. Open chrome://extensions and switch on "Developer mode".
  2. Choose "Load unpacked" and pick the folder above.
  3. Reload your page, open DevTools and choose the "Tracer" tab.`;
  }
  if (path === undefined || files.length > 1) throw new UsageError(`"${command}" takes one FILE.`);

  const name = path === '-' ? 'standard input' : path;
  const bytes = await readInput(path);
  const entry = await readFile(new Blob([bytes]), name);
  if (command === 'print') return writeTree(entry);
  return `${await serveViewer(PAGES_FOLDER, basename(name), bytes, Number(port ?? 0))}\nPress Ctrl+C to stop.`;
}

// A reader such as `head` may stop early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  process.stdout.write(`${await main()}\n`);
} catch (error) {
  const isUsage = error instanceof UsageError;
  // A message may quote the file, and a terminal would act on its control characters.
  const reason = reasonOf(error).replace(/\p{Cc}/gu, '\uFFFD');
  process.stderr.write(`json-tracer: ${reason}.${isUsage ? ' Try "json-tracer --help".' : ''}\n`);
  process.exitCode = isUsage ? 2 : 1;
}
