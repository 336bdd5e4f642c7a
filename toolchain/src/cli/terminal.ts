// Tables for a terminal. Every text that goes through here is made printable, since a page or a file chose it.
import { styleText } from 'node:util';
import { formatCount, formatDuration } from '@json-tracer/devtools-extension/model/views/format';
import type { Place } from 'json-tracer/internal/protocol/report';
import { printable } from './printable.ts';

type Style = 'bold' | 'dim' | 'green' | 'red' | 'yellow';

/** A name longer than this would push its file off the line. */
const MAX_NAME_LENGTH = 48;

export interface Column<Row> {
  readonly heading: string;
  /** A column that is empty in every row is left out. */
  cell(row: Row): string;
  /** Text stands at the left of its column, and figures at the right. */
  readonly isText?: boolean;
  style?(row: Row): Style | undefined;
}

/** In colour only on a terminal that wants it. */
export function styled(style: Style | undefined, text: string): string {
  const wantsColour = process.stdout.isTTY && process.stdout.hasColors();
  return style && wantsColour ? styleText(style, printable(text)) : printable(text);
}

/** A line for the headings, and one for each row. */
export function table<Row>(allColumns: readonly Column<Row>[], rows: readonly Row[]): string[] {
  const columns = allColumns.filter(({ cell }) => rows.some((row) => cell(row)));
  const widths = columns.map(({ heading, cell }) => Math.max(heading.length, ...rows.map((row) => cell(row).length)));

  function line(contentOf: (column: Column<Row>) => [text: string, style: Style | undefined]): string {
    const cells = columns.map((column, index) => {
      const [text, style] = contentOf(column);
      const padding = ' '.repeat((widths[index] ?? 0) - text.length);
      return column.isText ? styled(style, text) + padding : padding + styled(style, text);
    });
    return `  ${cells.join('  ')}`.trimEnd();
  }

  const headings = line(({ heading }) => [heading, 'dim']);
  return [headings, ...rows.map((row) => line(({ cell, style }) => [cell(row), style?.(row)]))];
}

/** A name under `heading`, and then `file:line`, which terminals make a link of. */
export function placeColumns(heading: string): Column<Place>[] {
  return [
    { heading, isText: true, cell: ({ name }) => shortened(name, MAX_NAME_LENGTH) },
    { heading: 'Where', isText: true, cell: whereIs, style: () => 'dim' },
  ];
}

function whereIs({ file, line, trace }: Place): string {
  if (file === undefined) return trace === undefined ? '' : `trace "${shortened(trace, MAX_NAME_LENGTH)}"`;
  return line === undefined ? file : `${file}:${line}`;
}

export function shortened(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

export function timeCell(ms: number | null | undefined): string {
  return typeof ms === 'number' ? formatDuration(ms) : '–';
}

/** The line under a table that shows only `shown` of `all` rows, if it needs one. */
export function moreLines(all: number, shown: number): string[] {
  return all > shown ? [styled('dim', `  and ${formatCount(all - shown)} more, which --json lists`)] : [];
}

export function warningLines(warnings: readonly string[]): string[] {
  return warnings.map((warning) => `${styled('yellow', 'Note:')} ${printable(warning)}`);
}

/** Joins groups of lines, with an empty line between those that are not empty. */
export function paragraphs(groups: readonly string[][]): string {
  return groups.flatMap((lines) => (lines.length ? lines.join('\n') : [])).join('\n\n');
}
