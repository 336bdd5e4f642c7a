import { writeTree } from '@json-tracer/devtools-extension/model/files/write-tree';
import type { TraceEntry } from '@json-tracer/devtools-extension/model/trace-entry';
import type { Command } from './command.ts';
import { nameOfInput } from './read-input.ts';
import { readFileTraces } from './read-source.ts';

export const print: Command = {
  summary: "Write the final tree of FILE's first trace, or of NAME, as JSON",
  operands: ['FILE'],
  flags: ['trace', 'values'],
  async run([path = ''], { trace: wanted, values = false }) {
    const fileName = nameOfInput(path);
    const traces = await readFileTraces(path);
    const chosen = wanted === undefined ? traces[0] : traces.find(({ model }) => model.name === wanted);
    if (!chosen) throw new Error(`${fileName} has no trace called "${wanted}". It has ${namesOf(traces)}.`);

    const text = writeTree(chosen, { values });
    if (wanted !== undefined || traces.length === 1) return { text };
    return { text, note: `This is ${namesOf([chosen])}. For ${namesOf(traces.slice(1))}, add --trace NAME.` };
  },
};

function namesOf(traces: readonly TraceEntry[]): string {
  return [...new Set(traces.map(({ model }) => `"${model.name}"`))].join(', ');
}
