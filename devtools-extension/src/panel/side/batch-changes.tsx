import { type ReactNode, useMemo } from 'react';
import { shownField } from '../../model/views/changes.ts';
import { formatCount, formatTime, plural } from '../../model/views/format.ts';
import type { Sight } from '../../model/views/series.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { reveal } from '../state/view-actions.ts';
import { Empty } from '../ui/empty.tsx';
import { type Column, Grid } from '../ui/grid.tsx';
import { PathLabel } from '../ui/path-label.tsx';
import { OldToNew } from '../ui/value.tsx';
import styles from './side.module.css';

const COLUMNS: Column<string>[] = [
  { id: 'field', title: 'Field', className: styles.half },
  { id: 'change', title: 'Old → new', className: styles.half },
];

/** What the batch on show changed. */
export function BatchChanges({ sight: { model, moment } }: { sight: Sight }): ReactNode {
  const store = usePanelStore();
  const { history } = model;
  const selected = usePanel(({ selectedId }) => selectedId && history.root.find(selectedId));
  const changed = history.moment(moment)?.changed;
  const rows = useMemo(
    () => (changed ?? []).map((field) => ({ depth: 1, field, shown: shownField(field, moment) })),
    [changed, moment],
  );
  return (
    <section aria-label="Batch" className={styles.changes}>
      <div className={styles.header}>
        <h2>
          Batch {formatCount(moment + 1)} at {formatTime(history.timeOf(moment))}
          {rows.length ? ` · ${plural(rows.length, 'change')}` : ''}
        </h2>
      </div>
      {rows.length ? (
        <Grid
          label="Changes"
          columns={COLUMNS}
          rows={rows}
          idOf={({ field }) => field.id}
          cellsOf={({ field, shown }) => (
            <>
              <th scope="row" className={styles.half}>
                <PathLabel path={shown.label} />
              </th>
              <td className={styles.half}>
                <OldToNew field={field} before={field.stateAt(moment - 1)} after={field.stateAt(moment)} />
              </td>
            </>
          )}
          selectedIndex={rows.findLastIndex(({ shown }) => shown === selected)}
          onSelect={({ shown }) => reveal(store, shown.id)}
        />
      ) : (
        <Empty title="The history starts here" />
      )}
    </section>
  );
}
