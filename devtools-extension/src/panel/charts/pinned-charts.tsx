import { memo, type ReactNode, useMemo } from 'react';
import { ABSENT } from '../../model/history/field.ts';
import { labelOf } from '../../model/paths.ts';
import { brief } from '../../model/views/preview.ts';
import { chartOf, measuredField, type Sight, startOf } from '../../model/views/series.ts';
import { withUnit } from '../../model/views/units.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { togglePin } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import { PathLabel } from '../ui/path-label.tsx';
import styles from './charts.module.css';
import { HistoryChart } from './lazy-charts.tsx';
import { useChartSight } from './use-chart-sight.ts';

/** How far back a pinned chart of a live trace goes. */
const WINDOW_MS = 60_000;
const COLUMNS = 100;

export const PinnedCharts = memo(function PinnedCharts(): ReactNode {
  const pins = usePanel((state) => state.settings.pins);
  const sight = usePanel((state) => state.slowSight);
  if (!pins.length || !sight) return null;
  return (
    <div className={styles.pins}>
      {pins.map((id) => (
        <Pinned key={id} id={id} sight={sight} />
      ))}
    </div>
  );
});

function Pinned({ id, sight: latest }: { id: string; sight: Sight }): ReactNode {
  const sight = useChartSight(latest);
  const store = usePanelStore();
  const isFile = usePanel((state) => state.trace?.state === 'file');
  const label = labelOf(id);
  const series = useMemo(() => {
    const field = sight.model.history.root.find(id);
    const fromMs = Math.max(startOf(sight), isFile ? -Infinity : sight.nowMs - WINDOW_MS);
    return field && chartOf(field, sight, fromMs, sight.nowMs, COLUMNS);
  }, [id, sight, isFile]);
  return (
    <figure aria-label={label} className={styles.pin}>
      <figcaption>
        <PathLabel path={label} />
        <Now id={id} />
        <Button icon="close" label={`Unpin ${label}`} onClick={() => togglePin(store, id)} />
      </figcaption>
      {series && <HistoryChart title={`${label} over time`} series={series} />}
    </figure>
  );
}

function Now({ id }: { id: string }): ReactNode {
  const text = usePanel(({ sight }) => {
    const field = sight?.model.history.root.find(id);
    const state = sight && field ? measuredField(field, sight.moment).stateAt(sight.moment) : ABSENT;
    return (field && withUnit(field, state)) ?? brief(state, 20);
  });
  return <span className={styles.now}>{text}</span>;
}
