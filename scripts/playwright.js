// Arguments go on to Playwright: `npm run bench -- sdk` runs only the SDK's benchmarks.
import { installBrowserIfNeeded } from './browser.js';
import { installIfNeeded } from './install.js';
import { binOf, run, turbo } from './run.js';

installIfNeeded();
installBrowserIfNeeded();
turbo('run', 'build');
run(process.execPath, [
  binOf('@playwright/test', 'playwright'),
  'test',
  '--config=playwright.bench.config.ts',
  ...process.argv.slice(2),
]);
