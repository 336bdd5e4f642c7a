import type { ReactNode } from 'react';
import styles from './charts.module.css';

export const MARGIN = { top: 8, right: 14, bottom: 0, left: 0 };

export const AXIS = { stroke: 'var(--line)', tick: { fill: 'var(--dim)' }, tickSize: 3 };

export function ChartTooltip({ value, note }: { value: string; note: string }): ReactNode {
  return (
    <div role="tooltip" className={styles.tooltip}>
      {value} <span>{note}</span>
    </div>
  );
}
