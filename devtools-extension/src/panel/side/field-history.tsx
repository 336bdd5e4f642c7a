import { type ReactNode, useCallback } from 'react';
import type { Field } from '../../model/history/field.ts';
import { changeText } from '../../model/views/changes.ts';
import { formatTime } from '../../model/views/format.ts';
import { chartOf, type Series, type Sight } from '../../model/views/series.ts';
import { HistoryChart } from '../charts/lazy-charts.tsx';
import { useChartSight } from '../charts/use-chart-sight.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { seek } from '../state/time-actions.ts';
import { usePaced } from '../state/use-paced.ts';
import { Value } from '../ui/value.tsx';
import styles from './side.module.css';

interface Props {
  readonly field: Field;
  readonly sight: Sight;
}

const COLUMNS = 150;

/** The list shows this many changes around the moment on show. */
const LISTED = 50;

/** The whole history of a number or distribution. A click goes to that moment. */
export function ChartedHistory({ field, sight }: Props): ReactNode {
  const store = usePanelStore();
  const cursorMs = usePanel((state) => state.hold?.nowMs);
  const { history } = sight.model;
  const compute = useCallback(
    (at: Sight): Series =>
      chartOf(field, at, history.timeOf(history.first), Math.max(at.nowMs, history.timeOf(history.last)), COLUMNS),
    [field, history],
  );
  const series = usePaced(compute, useChartSight(sight));
  const onPick = useCallback((timeMs: number) => seek(store, history.momentAt(timeMs)), [store, history]);
  return (
    <>
      <h3>History {series.isMean && <span>mean of each batch</span>}</h3>
      <div className={styles.chart}>
        <HistoryChart title="History" series={series} cursorMs={cursorMs} onPick={onPick} />
      </div>
    </>
  );
}

/** The values that a field has had, newest first. */
export function ListedHistory({ field, sight: { model, moment } }: Props): ReactNode {
  const store = usePanelStore();
  const { history } = model;
  const current = field.versionAt(moment);
  const newest = Math.min(field.versions - 1, current + LISTED / 5);
  const oldest = Math.max(0, field.versionAt(history.first), newest - LISTED + 1);
  const versions = Array.from({ length: newest - oldest + 1 }, (_, index) => newest - index);
  return (
    <>
      <h3>History</h3>
      <ol aria-label="History" className={styles.versions}>
        {versions.map((version) => {
          const at = field.momentOf(version);
          const state = field.stateOf(version);
          return (
            <li key={at}>
              <button type="button" aria-current={version === current} onClick={() => seek(store, at)}>
                {formatTime(history.timeOf(at))} <Value state={state} text={changeText(state)} />
              </button>
            </li>
          );
        })}
      </ol>
    </>
  );
}
