import { type ReactNode, useMemo, useState } from 'react';
import type { Change, Comparison } from '../../model/answers/comparison.ts';
import { gainMs, type Measured } from '../../model/answers/pairs.ts';
import { formatCount, formatDuration, formatPercent } from '../../model/views/format.ts';
import { FunctionName } from '../functions/function-name.tsx';
import { SourceLink } from '../source/source-link.tsx';
import { usePanel, usePanelStore } from '../state/context.ts';
import { useQuery } from '../state/use-query.ts';
import { revealIn, selectFunction } from '../state/view-actions.ts';
import { Empty } from '../ui/empty.tsx';
import { type Column, Grid, Twisty } from '../ui/grid.tsx';
import { PathLabel } from '../ui/path-label.tsx';
import { useSteadyOrder } from '../ui/use-steady-order.ts';
import styles from './compare.module.css';
import { type CompareRow, compareRows, type FieldChange, shareOf, sortKeyOf, verdictWord } from './compare-rows.ts';

const SELF_HINT = 'For a function, a span or a render, its own time';

const FIELD_COLUMNS: Column<string>[] = [
  { id: 'name', title: 'Name', className: styles.name, isText: true },
  { id: 'before', title: 'Before', hint: SELF_HINT, className: styles.side },
  { id: 'after', title: 'After', hint: SELF_HINT, className: styles.side },
  { id: 'delta', title: 'Change', className: styles.change },
  { id: 'share', title: '%', className: styles.share },
];

const ALL_COLUMNS: Column<string>[] = [
  ...FIELD_COLUMNS,
  { id: 'verdict', title: 'Verdict', className: styles.verdict, isText: true },
  { id: 'calls', title: 'Calls', className: styles.calls },
  { id: 'source', title: 'Source', className: styles.source, isText: true },
];

export function Changes({ comparison, fields }: { comparison: Comparison; fields: readonly FieldChange[] }): ReactNode {
  const store = usePanelStore();
  const sort = usePanel((state) => state.compareSort);
  const [selectedId, setSelectedId] = useState<string>();
  const [open, setOpen] = useState({ noise: false, fields: true });
  const { query } = useQuery();
  const ordering = useSteadyOrder(sort);
  const rows = useMemo(() => {
    ordering.begin();
    return compareRows(comparison, fields, { query, open, arrange: (list) => ordering.arrange(list, idOf, sortKeyOf) });
  }, [comparison, fields, query, open, ordering]);
  if (!rows.length) return <Empty title="No difference matches" />;

  const hasTimes = comparison.changes.length > 0;
  const onSelect = (row: CompareRow): void => {
    setSelectedId(row.id);
    const isFunction = row.kind === 'change' && row.change.group !== 'render' && row.change.after;
    selectFunction(store, isFunction ? row.change.place.id : undefined);
    if (row.kind === 'field') revealIn(store, row.field.trace, row.field.difference.place.id);
    else store.setState({ showsDetail: false });
  };
  return (
    <Grid
      label="Differences"
      className={hasTimes ? styles.timed : ''}
      columns={hasTimes ? ALL_COLUMNS : FIELD_COLUMNS}
      rows={rows}
      idOf={idOf}
      cellsOf={(row) => <Cells row={row} hasTimes={hasTimes} />}
      selectedIndex={selectedId === undefined ? -1 : rows.findIndex(({ id }) => id === selectedId)}
      onSelect={onSelect}
      onFold={({ id }, how) => setOpen({ ...open, [id]: how.startsWith('open') })}
      sort={sort}
      rankedBy={hasTimes ? 'delta' : 'share'}
      onSort={(compareSort) => store.setState({ compareSort })}
      onPoint={ordering.onPoint}
    />
  );
}

function idOf({ id }: CompareRow): string {
  return id;
}

function Cells({ row, hasTimes }: { row: CompareRow; hasTimes: boolean }): ReactNode {
  if (row.kind === 'change') return <ChangeCells change={row.change} />;
  if (row.kind === 'field') return <FieldCells field={row.field} hasTimes={hasTimes} />;
  return (
    <th scope="row" className={styles.section}>
      <Twisty />
      {row.title}
    </th>
  );
}

function ChangeCells({ change }: { change: Change }): ReactNode {
  const { group, place, before, after, verdict } = change;
  const changeMs = gainMs(change);
  const tone = styles[verdict];
  const time = (side: Measured | undefined): string => (side ? formatDuration(side.selfMs ?? Number.NaN) : '');
  const counts = [...new Set([before?.calls ?? 0, after?.calls ?? 0])].map(formatCount);
  const isThrottled = !!(before?.site.isThrottled || after?.site.isThrottled);
  return (
    <>
      <th scope="row" className={styles.name}>
        <Twisty />
        <FunctionName name={place.name} site={{ isThrottled }} tag={group === 'function' ? undefined : group} />
      </th>
      <td className={styles.side}>{time(before)}</td>
      <td className={styles.side}>{time(after)}</td>
      <td className={`${styles.change} ${tone}`}>
        {changeMs < 0 ? '−' : '+'}
        {formatDuration(Math.abs(changeMs))}
      </td>
      <td className={`${styles.share} ${tone}`}>{formatPercent(shareOf(change))}</td>
      <td className={`${styles.verdict} ${tone}`}>{verdictWord(change)}</td>
      <td className={styles.calls}>{counts.join(' → ')}</td>
      <td className={`${styles.source} ${styles.noise}`}>
        {place.file === undefined ? place.trace : <SourceLink isInGrid place={place} />}
      </td>
    </>
  );
}

function FieldCells({ field: { label, difference }, hasTimes }: { field: FieldChange; hasTimes: boolean }): ReactNode {
  const { figure, before, after, kind, delta, share } = difference;
  // Only of a span's errors is it known that fewer are better.
  const tone = difference.isTimed ? (delta > 0 ? styles.worse : styles.better) : '';
  return (
    <>
      <th scope="row" className={styles.name}>
        {hasTimes && <Twisty />}
        <PathLabel path={label} suffix={figure} />
      </th>
      <td className={styles.side}>{difference.text(before)}</td>
      <td className={styles.side}>{difference.text(after)}</td>
      <td className={`${styles.change} ${tone}`}>{difference.deltaText}</td>
      <td className={`${styles.share} ${tone}`}>
        {formatPercent(share) || <span className={styles.noise}>{kind}</span>}
      </td>
      {hasTimes &&
        ALL_COLUMNS.slice(FIELD_COLUMNS.length).map(({ id, className }) => <td key={id} className={className} />)}
    </>
  );
}
