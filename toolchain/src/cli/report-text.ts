import { formatCount } from '@json-tracer/devtools-extension/model/views/format';
import type {
  Call,
  FunctionReport,
  InteractionReport,
  RenderReport,
  Report,
} from 'json-tracer/internal/protocol/report';
import {
  type Column,
  moreLines,
  paragraphs,
  placeColumns,
  shortened,
  styled,
  table,
  timeCell,
  warningLines,
} from './terminal.ts';

// With these the whole report fits on one screen.
const MAX_FUNCTIONS = 10;
const MAX_RENDERS = 5;
const MAX_INTERACTIONS = 5;
const MAX_CAUSES = 2;
const MAX_LABEL_LENGTH = 40;
const MAX_VALUES_LENGTH = 100;

const FUNCTION_COLUMNS: Column<FunctionReport>[] = [
  { heading: 'Self', cell: ({ selfMs }) => timeCell(selfMs), style: () => 'bold' },
  { heading: 'Total', cell: ({ totalMs }) => timeCell(totalMs) },
  { heading: 'Waiting', cell: ({ waitingMs }) => (waitingMs ? timeCell(waitingMs) : '') },
  { heading: 'p95', cell: ({ p95Ms }) => timeCell(p95Ms) },
  { heading: 'Calls', cell: (row) => `${isThrottled(row) ? '* ' : ''}${formatCount(row.calls)}` },
  { heading: 'Errors', cell: ({ errors }) => (errors ? formatCount(errors) : ''), style: () => 'red' },
  ...placeColumns('Function'),
];

const RENDER_COLUMNS: Column<RenderReport>[] = [
  { heading: 'Needless', cell: ({ needless }) => formatCount(needless), style: () => 'bold' },
  { heading: 'Updates', cell: ({ updates }) => formatCount(updates) },
  { heading: 'Mounts', cell: ({ mounts }) => formatCount(mounts) },
  { heading: 'Self', cell: ({ selfMs }) => timeCell(selfMs) },
  { heading: 'Why', isText: true, cell: mainCauses },
  ...placeColumns('Component'),
];

const INTERACTION_COLUMNS: Column<InteractionReport>[] = [
  { heading: 'Worst', cell: ({ worstMs }) => timeCell(worstMs), style: () => 'bold' },
  { heading: 'Delay', cell: ({ delayMs }) => timeCell(delayMs) },
  { heading: 'Handlers', cell: ({ handlersMs }) => timeCell(handlersMs) },
  { heading: 'Paint', cell: ({ paintMs }) => timeCell(paintMs) },
  { heading: 'Count', cell: ({ count }) => formatCount(count) },
  { heading: 'Interaction', isText: true, cell: ({ name }) => shortened(name, MAX_LABEL_LENGTH) },
  {
    heading: 'Mostly in',
    isText: true,
    cell: ({ functions }) => shortened(functions[0]?.name ?? '', MAX_LABEL_LENGTH),
  },
];

const NOTHING = 'Nothing was timed. Use the page first, with the plugin on or with spans in its trace.';

/** The top of each of a report's lists, for a terminal. */
export function reportText({ functions, renders, interactions, warnings }: Report): string {
  const topFunctions = functions.slice(0, MAX_FUNCTIONS);
  const throttledNote = styled('dim', '  * throttled: every call is counted, but the times are of the timed ones');
  const sections = [
    [
      ...section('Functions', FUNCTION_COLUMNS, functions, MAX_FUNCTIONS),
      ...(topFunctions.some(isThrottled) ? [throttledNote] : []),
    ],
    valueLines(topFunctions),
    section('Renders', RENDER_COLUMNS, renders, MAX_RENDERS),
    section('Interactions', INTERACTION_COLUMNS, interactions, MAX_INTERACTIONS),
  ];
  const isEmpty = sections.every((lines) => !lines.length);
  return paragraphs([...(isEmpty ? [[NOTHING]] : sections), warningLines(warnings)]);
}

function section<Row>(title: string, columns: Column<Row>[], rows: readonly Row[], maxRows: number): string[] {
  if (!rows.length) return [];
  return [styled('bold', title), ...table(columns, rows.slice(0, maxRows)), ...moreLines(rows.length, maxRows)];
}

function isThrottled({ timed, calls }: FunctionReport): boolean {
  return timed < calls;
}

function mainCauses({ causes }: RenderReport): string {
  const ranked = Object.entries(causes).sort(([, a], [, b]) => b - a);
  const names = ranked.slice(0, MAX_CAUSES).map(([cause]) => cause);
  return shortened(names.join(', '), MAX_LABEL_LENGTH);
}

interface ValueRow {
  readonly name: string;
  readonly which: 'slowest' | 'failed';
  readonly call: Call;
}

const VALUE_COLUMNS: Column<ValueRow>[] = [
  { heading: 'Time', cell: ({ call }) => timeCell(call.ms) },
  { heading: 'Call', isText: true, cell: ({ which }) => which },
  { heading: 'Of', isText: true, cell: ({ name }) => shortened(name, MAX_LABEL_LENGTH) },
  { heading: 'With', isText: true, cell: ({ call }) => describe(call) },
];

/** Each function's slowest call and its newest failed one. There are none unless the report holds values. */
function valueLines(functions: readonly FunctionReport[]): string[] {
  const rows: ValueRow[] = [];
  for (const row of functions) {
    for (const which of ['slowest', 'failed'] as const) {
      const [call] = row[which];
      if (call && describe(call)) rows.push({ name: row.name, which, call });
    }
  }
  return section('Values', VALUE_COLUMNS, rows, rows.length);
}

function describe({ values = {}, result, error }: Call): string {
  const given = Object.entries(values).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const returned = result === undefined ? '' : `→ ${JSON.stringify(result)}`;
  const outcome = error === undefined ? returned : `threw ${error}`;
  const parts = [given.join(', '), outcome].filter(Boolean);
  return parts.map((part) => shortened(part, MAX_VALUES_LENGTH / parts.length)).join(' ');
}
