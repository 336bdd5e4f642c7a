import { formatCount, formatDuration, plural } from '@json-tracer/devtools-extension/model/views/format';
import type { Diff, Figures } from 'json-tracer/internal/protocol/report';
import { type Column, moreLines, paragraphs, placeColumns, styled, table, timeCell, warningLines } from './terminal.ts';

type Change = Diff['changes'][number];

/** With this the whole comparison fits on one screen. */
const MAX_CHANGES = 15;

/** Where only the total has moved, this many rows show what it is made of. */
const MAX_NOISE_SHOWN = 5;

const COLOURS = { better: 'green', worse: 'red', noise: undefined } as const;

const COLUMNS: Column<Change>[] = [
  { heading: 'Verdict', isText: true, cell: ({ verdict }) => verdict, style: ({ verdict }) => COLOURS[verdict] },
  { heading: 'Change', cell: timeChange, style: () => 'bold' },
  { heading: 'Before', cell: ({ before }) => timeCell(before?.selfMs) },
  { heading: 'After', cell: ({ after }) => timeCell(after?.selfMs) },
  { heading: 'Calls', cell: callsChange },
  { heading: '', isText: true, cell: ({ kind }) => (kind === 'render' ? 'render' : '') },
  ...placeColumns('Name'),
];

/** The verdict's `sentence`, and the real changes under it, for a terminal. */
export function diffText({ verdict, changes, warnings }: Diff, sentence: string): string {
  const real = changes.filter((change) => change.verdict !== 'noise');
  const isOnlyTotal = !real.length && verdict !== 'noise';
  const rows = isOnlyTotal ? changes.slice(0, MAX_NOISE_SHOWN) : real.slice(0, MAX_CHANGES);
  const lines = rows.length ? [...table(COLUMNS, rows), ...moreLines(real.length, MAX_CHANGES)] : [];
  const folded = changes.length - (isOnlyTotal ? rows.length : real.length);
  if (folded) lines.push(styled('dim', `  ${plural(folded, 'row')} within the noise, which --json lists`));
  return paragraphs([[styled(COLOURS[verdict] ?? 'bold', sentence)], lines, warningLines(warnings)]);
}

function timeChange({ before, after }: Change): string {
  const ms = (after?.selfMs ?? 0) - (before?.selfMs ?? 0);
  return `${ms < 0 ? '−' : '+'}${formatDuration(Math.abs(ms))}`;
}

function callsChange({ before, after }: Change): string {
  const calls = (figures: Figures | null): string => formatCount(figures?.calls ?? 0);
  return before?.calls === after?.calls ? calls(after) : `${calls(before)} → ${calls(after)}`;
}
