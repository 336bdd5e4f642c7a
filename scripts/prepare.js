// npm runs this to pack the project and to install it from git, and also after a plain `npm install` here.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installIfNeeded } from './install.js';
import { root, turbo } from './run.js';

// npm has just installed the tools, unless this is `npm pack` in a fresh clone.
if (!existsSync(join(root, 'node_modules', 'turbo'))) installIfNeeded();

// The compiler leaves the output of deleted sources behind, and turbo's cache would bring it back.
rmSync(join(root, 'sdk', 'dist'), { recursive: true, force: true });
turbo('run', 'build', '--filter=@json-tracer/devtools-extension', '--force');
