// Where the installed package keeps what it has built. This code runs from `toolchain/dist/node`.
import { join } from 'node:path';

/** The folder with the published package.json. */
export const PACKAGE_FOLDER: string = join(import.meta.dirname, '..', '..', '..');

export const EXTENSION_FOLDER: string = join(PACKAGE_FOLDER, 'devtools-extension', 'dist');

/** The panel's pages and their assets. */
export const PAGES_FOLDER: string = join(PACKAGE_FOLDER, 'toolchain', 'dist', 'pages');

/** What the plugins add to a page: one ES module that imports nothing. */
export const CLIENT_FILE: string = join(PACKAGE_FOLDER, 'toolchain', 'dist', 'client', 'client.js');
