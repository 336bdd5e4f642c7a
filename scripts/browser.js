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
 * The file that the environment variable `name` names, if it is set. Ends the process if there is no such file.
 * @param {string} name
 * @returns {string | undefined}
 */
function chosenBy(name) {
  const chosen = process.env[name];
  if (!chosen || existsSync(chosen)) return chosen || undefined;
  console.error(`${name} is ${chosen}, and there is no such file.`);
  process.exit(1);
}

/**
 * The Chromium to test with. Branded Chrome is not looked for: it is reported to ignore `--load-extension`.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const own = () => createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
  return chosenBy('CHROME_PATH') ?? onPath('chromium') ?? onPath('chromium-browser') ?? [own()].find(existsSync);
}

/**
 * The Firefox to test with: a stock one, and not Playwright's patched build.
 * @returns {string | undefined}
 */
export function findFirefox() {
  const installed = [
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    'C:/Program Files/Mozilla Firefox/firefox.exe',
  ];
  return chosenBy('FIREFOX_PATH') ?? onPath('firefox-esr') ?? onPath('firefox') ?? installed.find(existsSync);
}

/**
 * Installs a Debian package, where we may. Returns whether it was tried.
 * @param {string} name
 */
function installWithApt(name) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return false;
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-y', '-qq', name], options);
  return true;
}

/** Installs a Chromium if there is none, or ends the process saying what to do. */
export function installBrowserIfNeeded() {
  if (findBrowser()) return;
  console.log('No Chromium found. Installing one…');
  if (!installWithApt('chromium')) {
    const install = [binOf('@playwright/test', 'playwright'), 'install', 'chromium', '--no-shell'];
    spawnSync(process.execPath, install, { stdio: 'inherit' });
  }
  if (findBrowser()) return;
  console.error('Could not install Chromium. Install version 148 or later, then put it on PATH or set CHROME_PATH.');
  process.exit(1);
}

/** Installs a Firefox if there is none, or ends the process saying what to do. */
export function installFirefoxIfNeeded() {
  if (findFirefox()) return;
  console.log('No Firefox found. Installing one…');
  installWithApt('firefox-esr');
  if (findFirefox()) return;
  console.error('Could not install Firefox. Install version 144 or later, then put it on PATH or set FIREFOX_PATH.');
  process.exit(1);
}
