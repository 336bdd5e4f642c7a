import type { FunctionRow, RowFigures } from '../../model/answers/function-rows.ts';
import type { Profile } from '../../model/answers/profile.ts';
import { formatCount, formatDuration } from '../../model/views/format.ts';
import type { SortKey } from '../../model/views/sort.ts';
import type { Column } from '../ui/grid.tsx';
import styles from './functions.module.css';

export interface FigureColumn extends Column<string> {
  read(figures: RowFigures): number | null | undefined;
  format(value: number): string;
}

function figure(id: string, title: string, read: FigureColumn['read'], hint?: string): FigureColumn {
  const format = id === 'calls' || id === 'errors' ? formatCount : formatDuration;
  return { id, title, hint, read, format, className: `${styles.figure} ${styles[id] ?? styles.detail}` };
}

function percentile(id: string, title: string, share: number): FigureColumn {
  return figure(id, title, ({ durations }) => durations.quantile(share));
}

const SELF_HINT = 'Running its own code, or untraced code that it called. For a span, the time outside nested spans.';

const SELF = figure('self', 'Self', ({ selfMs }) => selfMs, SELF_HINT);
const RUNNING = figure('running', 'Running', ({ runningMs }) => runningMs, 'Its own time and that of all below it');
const CALLS = figure('calls', 'Calls', ({ calls }) => calls);
const TOTAL = figure('total', 'Total', ({ totalMs }) => totalMs, 'From call to end. Recursion counts once.');
const WAITING = figure('waiting', 'Waiting', ({ waitingMs }) => waitingMs, 'Suspended at an await or a yield');
const MEAN = figure('mean', 'Mean', ({ durations }) => durations.meanMs);
const P95 = percentile('p95', 'p95', 0.95);
const ERRORS = figure('errors', 'Errors', ({ errors }) => errors, 'Calls that threw or were rejected');

const FUNCTION_FIGURES = [SELF, CALLS, TOTAL, WAITING, P95, ERRORS];

/** Spans have no waiting time and no source, which leaves room for more of their spread. */
const SPAN_FIGURES = [
  CALLS,
  TOTAL,
  SELF,
  MEAN,
  percentile('p50', 'p50', 0.5),
  P95,
  percentile('p99', 'p99', 0.99),
  percentile('max', 'Max', 1),
  ERRORS,
];

export interface Layout {
  readonly columns: readonly Column<string>[];
  readonly figures: readonly FigureColumn[];
  readonly hasSource: boolean;
  /** The figure that the rows are ranked by until the user picks another. */
  readonly rankedBy: FigureColumn;
}

export function layoutOf({ isAutomatic, roots }: Profile, isTree: boolean): Layout {
  const functionFigures = isTree ? [RUNNING, ...FUNCTION_FIGURES] : FUNCTION_FIGURES;
  const figures = isAutomatic ? functionFigures : SPAN_FIGURES;
  const hasSource = isAutomatic || roots.some(({ site }) => site.trace !== roots[0]?.site.trace);
  const name = { id: 'name', title: isAutomatic ? 'Function' : 'Span', className: styles.name, isText: true };
  const source = { id: 'source', title: isAutomatic ? 'Source' : 'Trace', className: styles.source, isText: true };
  const treeRank = isAutomatic ? RUNNING : TOTAL;
  const columns = [name, ...figures, ...(hasSource ? [source] : [])];
  return { columns, figures, hasSource, rankedBy: isTree ? treeRank : SELF };
}

export function sortKeyOf({ figures: columns }: Layout, { name, site, figures }: FunctionRow, column: string): SortKey {
  if (column === 'name') return name;
  if (column === 'source') return site.file === undefined ? site.trace : `${site.file}:${site.line}`;
  return columns.find(({ id }) => id === column)?.read(figures) ?? undefined;
}
