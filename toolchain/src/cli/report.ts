import { reportOf } from '@json-tracer/devtools-extension/model/answers/report';
import type { Command } from './command.ts';
import { readSource } from './read-source.ts';
import { reportText } from './report-text.ts';

export const report: Command = {
  summary: 'Rank the functions, components and interactions by the time that they took',
  operands: ['SOURCE'],
  flags: ['json', 'values'],
  async run([source = ''], { json = false, values = false }) {
    const answers = reportOf(await readSource(source), { values });
    return { text: json ? JSON.stringify(answers, null, 2) : reportText(answers) };
  },
};
