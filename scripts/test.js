import { installBrowserIfNeeded, installFirefoxIfNeeded } from './browser.js';
import { installIfNeeded } from './install.js';
import { binOf, run, turbo } from './run.js';

const node = process.execPath;
const isQuick = process.argv.includes('--quick');

installIfNeeded();
run(node, [binOf('@biomejs/biome', 'biome'), 'check', '--error-on-warnings', '.']);
turbo('run', 'build', 'typecheck');
run(node, [binOf('typescript-7', 'tsc'), '-p', 'scripts']);
run(node, [binOf('vitest'), 'run']);
if (!isQuick) {
  installBrowserIfNeeded();
  installFirefoxIfNeeded();
  run(node, [binOf('@playwright/test', 'playwright'), 'test']);
}
