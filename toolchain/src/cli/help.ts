import type { Command, FlagName } from './command.ts';

const FLAG_HELP: Record<FlagName, [spelling: string, meaning: string]> = {
  json: ['--json', 'Write all of it as JSON, for a program'],
  values: ['--values', "Include calls' arguments, results and errors, and the text of what was clicked"],
  check: ['--check', 'Exit with 3 if the verdict is "worse"'],
  trace: ['--trace NAME', 'Which of the traces in the file'],
  port: ['--port N', 'The port to listen on, by default a free one'],
};

const OPTION_WIDTH = 16;

export function helpOf(commands: ReadonlyMap<string, Command>): string {
  const commandLines = [...commands].map(([name, command]) => `  ${usageOf(name, command)}\n      ${command.summary}`);
  const options = [
    ...Object.values(FLAG_HELP),
    ['-h, --help', 'Show this text'],
    ['-v, --version', 'Show the version'],
  ];
  const optionLines = options.map(([spelling = '', meaning]) => `  ${spelling.padEnd(OPTION_WIDTH)}${meaning}`);
  return `Usage: json-tracer COMMAND

Commands:
${commandLines.join('\n')}

FILE is a recording or plain JSON, gzipped or not. "-" is standard input or output.
URL is the address of a dev server with the plugin, or of "json-tracer serve". It means the page that was loaded last.
SOURCE, BEFORE and AFTER are a FILE or a URL.

Options:
${optionLines.join('\n')}

Exit codes: 0 done, 1 the file, server or port could not be used, 2 the command line is wrong, 3 worse.`;
}

function usageOf(name: string, { operands, flags }: Command): string {
  return [name, ...operands, ...flags.map((flag) => `[${FLAG_HELP[flag][0]}]`)].join(' ');
}
