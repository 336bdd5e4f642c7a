import { basename } from 'node:path';
import { readTraces } from '@json-tracer/devtools-extension/model/files/read-file';
import { PAGES_FOLDER } from '../package-folders.ts';
import { serveViewer } from '../server/serve-viewer.ts';
import { type Command, portOf } from './command.ts';
import { nameOfInput, readInput } from './read-input.ts';

export const view: Command = {
  summary: 'Serve the panel with FILE open, on 127.0.0.1',
  operands: ['FILE'],
  flags: ['port'],
  async run([path = ''], flags) {
    const port = portOf(flags);
    const bytes = await readInput(path);
    // A bad file is refused here, and not only in the browser.
    await readTraces(new Blob([bytes]), nameOfInput(path));
    const address = await serveViewer(PAGES_FOLDER, basename(nameOfInput(path)), bytes, port);
    return { text: `${address}\nPress Ctrl+C to stop.` };
  },
};
