import { join } from 'node:path';
import { root } from './run.js';

/** @param {string | undefined} address */
export function printInstructions(address) {
  console.log(`
Playground: ${address}

To trace your own pages in Chrome DevTools:
  1. Open chrome://extensions and switch on "Developer mode".
  2. Choose "Load unpacked" and pick ${join(root, 'devtools-extension', 'dist')}
  3. Reload your page, open DevTools and choose the "Tracer" tab.

Press Ctrl+C to stop.`);
}
