#!/usr/bin/env node
import { reasonOf } from '@json-tracer/devtools-extension/model/reason-of';
import { EXIT_CODES, UsageError } from './command.ts';
import { printable } from './printable.ts';
import { runCommandLine } from './run-command-line.ts';

function tell(message: string): void {
  process.stderr.write(`json-tracer: ${printable(message)}\n`);
}

// A reader such as `head` may stop early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT_CODES.unusableInput);
});

try {
  const { text, note, exitCode = EXIT_CODES.done } = await runCommandLine(process.argv.slice(2));
  process.exitCode = exitCode;
  process.stdout.write(`${text}\n`);
  if (note) tell(note);
} catch (error) {
  const isUsage = error instanceof UsageError;
  const sentence = reasonOf(error).replace(/[^?]$/, '$&.');
  tell(isUsage ? `${sentence} Try "json-tracer --help".` : sentence);
  process.exitCode = isUsage ? EXIT_CODES.wrongUsage : EXIT_CODES.unusableInput;
}
