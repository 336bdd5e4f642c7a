import { EXTENSION_FOLDER } from '../package-folders.ts';
import type { Command } from './command.ts';

const STEPS = `To load it, in Chrome 148 or later:
  1. Open chrome://extensions and switch on "Developer mode".
  2. Choose "Load unpacked" and pick the folder above.
  3. Reload your page, open DevTools and choose the "Tracer" tab.`;

export const extension: Command = {
  summary: 'Print the folder to load into Chrome, and the steps',
  operands: [],
  flags: [],
  run: async () => ({ text: `${EXTENSION_FOLDER}\n\n${STEPS}` }),
};
