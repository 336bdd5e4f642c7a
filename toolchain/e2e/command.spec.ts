import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { cells, showTab, value } from '../../devtools-extension/testing/panel.ts';
import { manifest } from '../../testing/project.ts';
import { command, run } from '../testing/command.ts';

const recording = fileURLToPath(
  new URL('../../devtools-extension/src/model/files/fixtures/recording-v1.json', import.meta.url),
);

test('print writes the final tree, from a file or a pipe', () => {
  const { status, stdout } = run(['print', recording]);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { user: 'Zoë 🙂', search: { requests: 2 } }]);
  expect(run(['print', '-'], gzipSync(readFileSync(recording))).stdout).toBe(stdout);
  expect(run(['print', '-'], '[9007199254740993]').stdout).toBe('[\n  9007199254740993\n]\n');
});

test('--help, --version and extension', () => {
  expect(run(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('view FILE') });
  expect(run(['--version']).stdout).toBe(`${manifest.version}\n`);
  const [folder, ...steps] = run(['extension']).stdout.split('\n');
  expect([existsSync(join(folder, 'manifest.json')), steps.join()]).toEqual([
    true,
    expect.stringContaining('Load unpacked'),
  ]);
});

test('a wrong command line exits with 2, and an unusable file with 1', () => {
  for (const [args, input, status, message] of [
    [[], '', 2, 'A command is missing.'],
    [['show'], '', 2, 'There is no command "show".'],
    [['print'], '', 2, '"print" takes one FILE.'],
    [['print', '--fast'], '', 2, "Unknown option '--fast'."],
    [['view', recording, '--port', 'x'], '', 2, '--port takes a number'],
    [['print', 'missing.json'], '', 1, 'Cannot open missing.json: there is no such file.'],
    [['view', '.'], '', 1, 'Cannot open .: it is a folder.'],
    [['view', '-'], '{"a":', 1, 'Cannot open standard input: it is cut off'],
    [['print', '-'], '\x1b[2J', 1, '\uFFFD[2J'],
  ]) {
    expect(run(args, input)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  }
});

test('view serves the panel with the recording, on loopback and under its own name only', async ({ page }) => {
  const server = spawn(process.execPath, [command, 'view', recording]);
  try {
    const [address] = `${await once(server.stdout, 'data')}`.split('\n');
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    await page.goto(address);
    await expect(value(page, 'user')).toHaveText('"Zoë 🙂"');
    await showTab(page, 'Functions');
    await expect(cells(page, 'fetch', 'Functions').nth(1)).toHaveText('30 ms');

    const statusOf = async (path, headers) =>
      (await once(get(address, { path, headers }), 'response'))[0].resume().statusCode;
    expect([
      await statusOf('/recording', { host: 'other.example' }),
      await statusOf('/assets/../manifest.json', {}),
    ]).toEqual([403, 404]);
    expect(run(['view', recording, '--port', new URL(address).port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is in use'),
    });
  } finally {
    server.kill();
  }
});
