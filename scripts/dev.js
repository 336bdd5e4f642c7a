import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { installIfNeeded } from './install.js';
import { printInstructions } from './instructions.js';
import { binOf, env, root, turbo } from './run.js';

const libraries = ['build', '--filter=@json-tracer/devtools-extension'];

installIfNeeded();
turbo('run', ...libraries);
const watcher = spawn(process.execPath, [binOf('turbo'), 'watch', ...libraries], { cwd: root, env, stdio: 'inherit' });
watcher.on('exit', (status) => process.exit(status ?? 0));
process.on('exit', () => watcher.kill());
const { createServer } = await import('vite');
const server = await createServer({ root: join(root, 'playground'), server: { host: '127.0.0.1' } });
await server.listen();
printInstructions(server.resolvedUrls?.local[0]);
