// Installs, builds, and runs Playwright with the arguments given: `npm run bench -- sdk` runs the SDK's benchmarks.
import { installBrowserIfNeeded } from './browser.js';
import { installIfNeeded } from './install.js';
import { binOf, run, turbo } from './run.js';

installIfNeeded();
installBrowserIfNeeded();
turbo('run', 'build');
run(process.execPath, [binOf('@playwright/test', 'playwright'), 'test', ...process.argv.slice(2)]);
