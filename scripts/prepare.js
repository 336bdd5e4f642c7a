// npm runs this to pack the project, twice to install it from git, and also after a plain `npm install` here.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installIfNeeded } from './install.js';
import { root, turbo } from './run.js';

// npm has just installed the tools, unless this is `npm pack` in a fresh clone.
if (!existsSync(join(root, 'node_modules', 'turbo'))) installIfNeeded();

// Nothing of an older build may be packed. turbo restores a cached build on top of what is there…
for (const workspace of ['devtools-extension', 'toolchain']) {
  rmSync(join(root, workspace, 'dist'), { recursive: true, force: true });
}
turbo('run', 'build', '--filter=@json-tracer/toolchain');

// …and the compiler leaves the output of deleted sources behind, where turbo caches it too.
const sdk = join(root, 'sdk');
for (const path of readdirSync(join(sdk, 'dist'), { recursive: true, encoding: 'utf8' })) {
  const stem = path.replace(/\.(js|d\.ts)$/, '');
  const hasSource = ['.ts', '.tsx'].some((extension) => existsSync(join(sdk, 'src', stem + extension)));
  if (stem !== path && !hasSource) rmSync(join(sdk, 'dist', path));
}
