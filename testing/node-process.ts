import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { stripVTControlCharacters } from 'node:util';

/** No framework may report on its use, or look for updates. */
export const QUIET_ENV = {
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_UPDATE_NOTIFIER: '1',
};

/** For the servers that take port 0 to mean their default. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Node script, such as a bundler's command, that runs in a process of its own as if from a fresh shell. */
export class NodeProcess {
  /** What it has printed so far, without colours. */
  output = '';
  /** Resolves to the exit status, or to the signal that ended it. */
  readonly ended: Promise<number | string>;
  readonly #child;

  constructor(folder: string, args: string[], extraEnv: Record<string, string> = {}) {
    const isOurs = /^(npm_(?!config_)|PW_|TEST_|FORCE_COLOR|NODE_ENV|VITEST)/;
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs.test(name)));
    const env = { ...inherited, ...QUIET_ENV, ...extraEnv };
    // Standard input stays open: Vite exits when it ends.
    this.#child = spawn(process.execPath, args, { cwd: folder, env });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        this.output += stripVTControlCharacters(text);
        this.#child.emit('printed');
      });
    }
    this.ended = once(this.#child, 'close').then(([status, signal]) => status ?? signal);
  }

  /** Resolves to the match once the output has one. Rejects, with the output, if the process ends first. */
  async printed(pattern: RegExp): Promise<RegExpExecArray> {
    while (!pattern.test(this.output)) {
      const status = await Promise.race([once(this.#child, 'printed').then(() => undefined), this.ended]);
      if (status !== undefined && !pattern.test(this.output)) {
        throw new Error(`It ended with ${status} before it printed ${pattern}:\n${this.output}`);
      }
    }
    return pattern.exec(this.output);
  }

  /** Resolves to the output of a process that ends by itself. Rejects if it fails. */
  async succeeded(): Promise<string> {
    const status = await this.ended;
    if (status !== 0) throw new Error(`It ended with ${status}:\n${this.output}`);
    return this.output;
  }

  async stop() {
    this.#child.kill();
    await this.ended;
  }
}
