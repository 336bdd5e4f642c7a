import { quantile } from 'json-tracer';
import { memo, type ReactNode } from 'react';
import { distributionAt } from '../../model/views/columns.ts';
import { formatCount, formatFigure } from '../../model/views/format.ts';
import { formatterOf } from '../../model/views/preview.ts';
import type { Row } from '../../model/views/rows.ts';
import { rateOf, trendOf } from '../../model/views/series.ts';
import { withUnit } from '../../model/views/units.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { togglePin } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import { Sparkline } from './sparkline.tsx';
import styles from './tree.module.css';

/** A row's calls, total and p95. */
export const DistributionCells = memo(function DistributionCells({
  row,
  moment,
}: {
  row: Row;
  moment: number;
}): ReactNode {
  const layer = row.part ? undefined : distributionAt(row.field, moment);
  const format = formatterOf(layer, row.key);
  return (
    <>
      <td className={styles.figure}>{layer && formatCount(layer.figures.count)}</td>
      <td className={`${styles.figure} ${styles.total}`}>{layer && format(layer.figures.sum)}</td>
      <td className={`${styles.figure} ${styles.p95}`}>{layer && format(quantile(layer.value(), 0.95))}</td>
    </>
  );
});

/** A row's rate and trend. */
export const MotionCells = memo(function MotionCells({ row }: { row: Row }): ReactNode {
  const field = row.part ? undefined : row.field;
  const sight = usePanel((state) => field && state.slowSight);
  const rate = field && sight && rateOf(field, sight);
  const trend = field && sight && trendOf(field, sight);
  // The rate of anything but a number counts calls, samples or items.
  const isNumber = !!sight && typeof row.stateAt(sight.moment) === 'number';
  const rateText = rate === undefined ? '' : (isNumber && rate !== 0 && withUnit(row, rate)) || formatFigure(rate);
  return (
    <>
      <td className={styles.rate}>{rateText}</td>
      <td className={styles.trend}>
        {field && trend && (
          <>
            <Sparkline values={trend} />
            <Pin id={field.id} />
          </>
        )}
      </td>
    </>
  );
});

const Pin = memo(function Pin({ id }: { id: string }): ReactNode {
  const store = usePanelStore();
  const isPinned = usePanel((state) => state.settings.pins.includes(id));
  return (
    <Button
      icon="pin"
      label="Pin"
      aria-pressed={isPinned}
      tabIndex={-1}
      className={styles.pin}
      onClick={() => togglePin(store, id)}
    />
  );
});
