import { join } from 'node:path';
import { installIfNeeded } from './install.js';
import { printInstructions } from './instructions.js';
import { root, turbo } from './run.js';

installIfNeeded();
turbo('run', 'build');
const { preview } = await import('vite');
const server = await preview({ root: join(root, 'playground'), preview: { host: '127.0.0.1' } });
printInstructions(server.resolvedUrls?.local[0]);
