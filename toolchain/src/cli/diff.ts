import { comparisonOf, diffFrom } from '@json-tracer/devtools-extension/model/answers/diff';
import { verdictSentence } from '@json-tracer/devtools-extension/model/answers/verdict-sentence';
import { type Command, EXIT_CODES, UsageError } from './command.ts';
import { diffText } from './diff-text.ts';
import { readSource } from './read-source.ts';

export const diff: Command = {
  summary: 'Say whether AFTER is better or worse than BEFORE, and where',
  operands: ['BEFORE', 'AFTER'],
  flags: ['json', 'check'],
  async run([before = '', after = ''], { json = false, check = false }) {
    if (before === '-' && after === '-') throw new UsageError('Only one of BEFORE and AFTER can be standard input.');
    const comparison = comparisonOf(await readSource(before), await readSource(after));
    const changes = diffFrom(comparison);
    return {
      text: json ? JSON.stringify(changes, null, 2) : diffText(changes, verdictSentence(comparison)),
      exitCode: check && changes.verdict === 'worse' ? EXIT_CODES.worse : EXIT_CODES.done,
    };
  },
};
