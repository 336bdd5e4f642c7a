import { type ReactNode, useEffect, useEffectEvent, useMemo } from 'react';
import { addWithAncestors, type TreeColumn } from '../../model/views/columns.ts';
import type { Row } from '../../model/views/rows.ts';
import type { Sight } from '../../model/views/series.ts';
import { PinnedCharts } from '../charts/pinned-charts.tsx';
import { usePanel, usePanelStore } from '../state/context.ts';
import { changeSettings, fold, select } from '../state/view-actions.ts';
import { Empty } from '../ui/empty.tsx';
import { type Column, Grid } from '../ui/grid.tsx';
import { useSteadyOrder } from '../ui/use-steady-order.ts';
import { DistributionCells, MotionCells } from './figure-cells.tsx';
import styles from './tree.module.css';
import { useRows } from './use-rows.ts';
import { type Flash, ValueCells } from './value-cells.tsx';

const COLUMNS: Column<TreeColumn>[] = [
  { id: 'key', title: 'Key', className: styles.key, isText: true },
  { id: 'value', title: 'Value', className: styles.value },
  { id: 'rate', title: '/s', className: styles.rate, hint: 'Change, calls, samples or items in the last second' },
  { id: 'trend', title: 'Trend', className: styles.trend, hint: 'The value or mean over the last 12 seconds' },
];

const DISTRIBUTION_COLUMNS: Column<TreeColumn>[] = [
  { id: 'calls', title: 'Calls', className: styles.figure, hint: 'Ended spans, or samples' },
  { id: 'total', title: 'Total', className: `${styles.figure} ${styles.total}` },
  { id: 'p95', title: 'p95', className: `${styles.figure} ${styles.p95}` },
];

/** How long a change lights its row up and for how long some of that is left. */
const FRESH_MS = 300;
const FADING_MS = 700;

export function TreeView({ sight }: { sight: Sight }): ReactNode {
  const store = usePanelStore();
  const sort = usePanel((state) => state.settings.sort);
  const selectedId = usePanel((state) => state.selectedId);
  const hold = usePanel((state) => state.hold);
  const isLive = usePanel((state) => state.trace?.state === 'live');
  const ordering = useSteadyOrder(sort);
  const rows = useRows(sight, ordering);
  const { history } = sight.model;

  const selectedIndex = useMemo(() => {
    if (selectedId === undefined) return -1;
    // Comparing ids would spell out the path of every row.
    const selected = history.root.find(selectedId);
    return rows.findIndex((row) => (row.part ? row.id === selectedId : row.field === selected));
  }, [rows, selectedId, history]);

  const goToMatch = useEffectEvent((step: -1 | 1) => {
    const order = [...rows.slice(selectedIndex + 1), ...rows.slice(0, Math.max(0, selectedIndex))];
    const match = step > 0 ? order.find((row) => row.matched) : order.findLast((row) => row.matched);
    if (match) select(store, match.id);
  });
  useEffect(
    () =>
      store.subscribe(
        ({ matchStep }, before) => matchStep && matchStep !== before.matchStep && goToMatch(matchStep.step),
      ),
    [store],
  );

  const isSeek = !!hold?.isSeek;
  const changed = useMemo(
    () => (isSeek ? addWithAncestors(new Set(), history.moment(sight.moment)?.changed) : undefined),
    [isSeek, history, sight.moment],
  );
  const flashOf = ({ field, part, expanded }: Row): Flash => {
    if (part || expanded) return undefined;
    if (changed) return changed.has(field) ? 'fresh' : undefined;
    if (!isLive || hold || field.touched <= history.first) return undefined;
    const ageMs = sight.nowMs - history.timeOf(field.touched);
    if (ageMs < FRESH_MS) return 'fresh';
    return ageMs < FADING_MS ? 'fading' : undefined;
  };

  return (
    <>
      <PinnedCharts />
      {rows.length ? (
        <Grid
          label="Fields"
          columns={history.hasDistributions ? [...COLUMNS, ...DISTRIBUTION_COLUMNS] : COLUMNS}
          rows={rows}
          idOf={(row) => row.id}
          cellsOf={(row) => {
            // The same state as at the sight's moment, by a number that stays the same while the field does.
            const moment = changed ? sight.moment : Math.min(sight.moment, row.field.touched);
            return (
              <>
                <ValueCells row={row} moment={moment} flash={flashOf(row)} changesIn={changed && history} />
                <MotionCells row={row} />
                {history.hasDistributions && <DistributionCells row={row} moment={moment} />}
              </>
            );
          }}
          selectedIndex={selectedIndex}
          onSelect={(row) => select(store, row.id)}
          onFold={(row, how) => fold(store, row.id, how)}
          sort={sort}
          onSort={(next) => changeSettings(store, { sort: next })}
          onPoint={ordering.onPoint}
        />
      ) : (
        <NoRows hasBatch={history.last >= 0} />
      )}
    </>
  );
}

function NoRows({ hasBatch }: { hasBatch: boolean }): ReactNode {
  const filter = usePanel((state) => state.filter.trim());
  const changingOnly = usePanel((state) => state.changingOnly);
  if (!hasBatch) return <Empty title="Nothing has come from this trace" />;
  if (changingOnly)
    return <Empty title="Nothing is changing">Only fields that changed in the last 3 seconds are shown.</Empty>;
  if (filter)
    return (
      <Empty title="No field matches">
        The filter looks for all its words in keys, paths and values. -word leaves out.
      </Empty>
    );
  return <Empty title="The trace is empty">Fields appear here as the app writes them.</Empty>;
}
