import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { reasonOf } from '@json-tracer/devtools-extension/model/reason-of';
import { PACKAGE_FOLDER } from '../package-folders.ts';
import { type Command, FLAGS, type FlagName, type Flags, type Outcome, UsageError } from './command.ts';
import { COMMANDS } from './commands.ts';
import { helpOf } from './help.ts';

const and = new Intl.ListFormat('en-GB');

/** Checks the arguments, and runs the command that they name. */
export async function runCommandLine(args: string[]): Promise<Outcome> {
  const { positionals, values } = parse(args);
  const { help, version, ...flags } = values;
  if (help) return { text: helpOf(COMMANDS) };
  if (version) return { text: JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).version };

  const [name, ...operands] = positionals;
  if (name === undefined) throw new UsageError('A command is missing.');
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`There is no command "${name}".`);
  for (const flag of Object.keys(flags) as FlagName[]) {
    if (!command.flags.includes(flag)) throw new UsageError(whoTakes(flag));
  }
  if (operands.length !== command.operands.length) throw new UsageError(`"${name}" takes ${operandsOf(command)}.`);
  return command.run(operands, flags);
}

function parse(args: string[]): { positionals: string[]; values: Flags & { help?: boolean; version?: boolean } } {
  const general = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;
  try {
    return parseArgs({ args, allowPositionals: true, options: { ...FLAGS, ...general } });
  } catch (error) {
    // Node's first sentence names the fault. The rest is advice for a program with no help of its own.
    throw new UsageError(`${reasonOf(error).split(/\.\s/)[0]}.`);
  }
}

function whoTakes(flag: FlagName): string {
  const names = [...COMMANDS].filter(([, { flags }]) => flags.includes(flag)).map(([name]) => `"${name}"`);
  return `Only ${and.format(names)} ${names.length > 1 ? 'take' : 'takes'} --${flag}.`;
}

function operandsOf({ operands }: Command): string {
  if (!operands.length) return 'no arguments';
  return operands.length === 1 ? `one ${operands[0]}` : and.format(operands);
}
