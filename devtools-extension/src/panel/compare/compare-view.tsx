import { type ReactNode, useCallback, useState } from 'react';
import { compare, type Difference, type Frozen, largestFirst } from '../../model/views/compare.ts';
import { formatPercent } from '../../model/views/format.ts';
import type { Sight } from '../../model/views/series.ts';
import type { SortKey } from '../../model/views/sort.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { openBaseline } from '../state/file-actions.ts';
import { usePaced } from '../state/use-paced.ts';
import { useQuery } from '../state/use-query.ts';
import { reveal, setBaseline } from '../state/view-actions.ts';
import bar from '../ui/bar.module.css';
import { Button } from '../ui/button.tsx';
import { Empty } from '../ui/empty.tsx';
import { FileButton } from '../ui/file-button.tsx';
import { type Column, Grid } from '../ui/grid.tsx';
import { PathLabel } from '../ui/path-label.tsx';
import { useSteadyOrder } from '../ui/use-steady-order.ts';
import styles from './compare.module.css';

const COLUMNS: Column<string>[] = [
  { id: 'field', title: 'Field', className: styles.field, isText: true },
  { id: 'before', title: 'Before', className: styles.side },
  { id: 'after', title: 'After', className: styles.side },
  { id: 'delta', title: 'Change', className: styles.change },
  { id: 'share', title: '%', className: styles.share },
];

export function CompareView({ sight }: { sight: Sight }): ReactNode {
  const store = usePanelStore();
  const baseline = usePanel((state) => state.baseline);
  return (
    <>
      <div className={bar.bar}>
        <Button
          isOutlined
          label="Set baseline"
          title="Take the moment on show as the baseline"
          onClick={() => setBaseline(store)}
        />
        <FileButton isOutlined label="Baseline from file" onFile={(file) => openBaseline(store, file)} />
        <span className={bar.note}>{baseline && `Baseline: ${baseline.label}`}</span>
      </div>
      {baseline ? (
        <Differences baseline={baseline.tree} sight={sight} />
      ) : (
        <Empty title="Did the fix help?">
          Use the app and set a baseline. Then apply your fix, reset or reload, and do the same again. A moment from the
          history, or a saved file, can be the baseline too.
        </Empty>
      )}
    </>
  );
}

function Differences({ baseline, sight }: { baseline: Frozen; sight: Sight }): ReactNode {
  const store = usePanelStore();
  const sort = usePanel((state) => state.compareSort);
  const [selectedId, setSelectedId] = useState<string>();
  const { query } = useQuery();
  const ordering = useSteadyOrder(sort);
  const compute = useCallback(
    ({ model, moment }: Sight) => {
      const all = compare(baseline, model.history.root, moment);
      const wanted = query
        ? all.filter(({ place, figure }) => query.pattern.test(`${place.label} ${figure}`.trim()))
        : all;
      ordering.begin();
      return ordering.arrange(largestFirst(wanted), ({ id }) => id, keyOf);
    },
    [baseline, query, ordering],
  );
  const rows = usePaced(compute, sight, () => sight.moment);
  if (!rows.length) return <Empty title={query ? 'No difference matches' : 'No differences from the baseline'} />;
  return (
    <Grid
      label="Differences"
      columns={COLUMNS}
      rows={rows}
      idOf={({ id }) => id}
      cellsOf={(row) => <Cells difference={row} />}
      selectedIndex={selectedId === undefined ? -1 : rows.findIndex(({ id }) => id === selectedId)}
      onSelect={({ id, place }) => {
        setSelectedId(id);
        reveal(store, place.id);
      }}
      sort={sort}
      onSort={(compareSort) => store.setState({ compareSort })}
      onPoint={ordering.onPoint}
    />
  );
}

function keyOf(difference: Difference, column: string): SortKey {
  if (column === 'field') return difference.place.label;
  if (column === 'delta' || column === 'share') return difference[column];
  const state = column === 'before' ? difference.before : difference.after;
  return typeof state === 'number' ? state : difference.text(state) || undefined;
}

function Cells({ difference }: { difference: Difference }): ReactNode {
  const { place, figure, before, after, kind, delta, share } = difference;
  // Only for the figures of spans is it known that less is better.
  const tone = difference.isTimed ? (delta > 0 ? styles.more : styles.less) : '';
  return (
    <>
      <th scope="row" className={styles.field}>
        <PathLabel path={place.label} suffix={figure} />
      </th>
      <td className={styles.side}>{difference.text(before)}</td>
      <td className={styles.side}>{difference.text(after)}</td>
      <td className={`${styles.change} ${tone}`}>{difference.deltaText}</td>
      <td className={`${styles.share} ${tone}`}>
        {formatPercent(share) || <span className={styles.kind}>{kind}</span>}
      </td>
    </>
  );
}
