import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { binOf } from './run.js';

/**
 * @param {string} name
 * @returns {string | undefined}
 */
function onPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/**
 * The Chromium to test with. Branded Chrome is not looked for: it is reported to ignore `--load-extension`.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const chosen = process.env.CHROME_PATH;
  if (chosen) {
    if (existsSync(chosen)) return chosen;
    console.error(`CHROME_PATH is ${chosen}, and there is no such file.`);
    process.exit(1);
  }
  const own = () => createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
  return onPath('chromium') ?? onPath('chromium-browser') ?? [own()].find(existsSync);
}

/** Installs a Chromium if there is none, or ends the process saying what to do. */
export function installBrowserIfNeeded() {
  if (findBrowser()) return;
  console.log('No Chromium found. Installing one…');
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (process.getuid?.() === 0 && onPath('apt-get')) {
    spawnSync('apt-get', ['update', '-qq'], options);
    spawnSync('apt-get', ['install', '-y', '-qq', 'chromium'], options);
  } else {
    spawnSync(
      process.execPath,
      [binOf('@playwright/test', 'playwright'), 'install', 'chromium', '--no-shell'],
      options,
    );
  }
  if (findBrowser()) return;
  console.error('Could not install Chromium. Install version 148 or later, then put it on PATH or set CHROME_PATH.');
  process.exit(1);
}
