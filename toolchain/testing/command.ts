import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The built `json-tracer`. */
export const command = fileURLToPath(new URL('../dist/node/json-tracer.js', import.meta.url));

export function run(args: string[], input?) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], { input, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** The JSON that a command writes. It throws if the command fails. */
export function runJson(args: string[], input?) {
  const { status, stdout, stderr } = run(args, input);
  if (status !== 0) throw new Error(`json-tracer ${args.join(' ')} ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
