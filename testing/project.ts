import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../scripts/run.js';

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** What users may import, such as `json-tracer/react`, and the declarations of each. */
export const entryPoints: [name: string, types: string][] = Object.entries<{ types?: string }>(manifest.exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [manifest.name + path.slice(1), join(root, types)]);

/** Someone else's project: a folder outside the checkout, so that nothing resolves from our node_modules by luck. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), 'json-tracer-'));

  constructor(files: Record<string, string> = {}) {
    this.write({ 'package.json': '{ "private": true, "type": "module" }', ...files });
  }

  path(...parts: string[]) {
    return join(this.folder, ...parts);
  }

  write(files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  /** Stands in for installing these packages, by linking to the checkout's copies. */
  link(...names: string[]) {
    for (const name of names) {
      mkdirSync(dirname(this.path('node_modules', name)), { recursive: true });
      // In the checkout's node_modules, our own name is the private workspace and not the published package.
      const target = name === manifest.name ? root : join(root, 'node_modules', name);
      symlinkSync(target, this.path('node_modules', name), 'junction');
    }
    return this;
  }

  linkEverything() {
    return this.link(...readdirSync(join(root, 'node_modules')).filter((name) => !name.startsWith('.')));
  }

  /** Runs a command in the project, as from a fresh shell: without what npm and the test runner put in ours. */
  run(command: string, args: string[], cwd = this.folder) {
    const isOurs = /^(npm_(?!config_)|npm_config_(local_prefix|omit_lockfile)|PW_|TEST_|FORCE_COLOR|NODE_ENV)/;
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs.test(name)));
    const child = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const texts = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (texts[name] += text));
    return new Promise<{ status: number; stdout: string; stderr: string }>((resolve, reject) => {
      child.on('error', reject).on('close', (status) => resolve({ status, ...texts }));
    });
  }

  /** `run` for a command that must succeed. Resolves to its standard output. */
  async output(command: string, args: string[], cwd?: string) {
    const { status, stdout, stderr } = await this.run(command, args, cwd);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}\n${stdout}${stderr}`);
    return stdout;
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
