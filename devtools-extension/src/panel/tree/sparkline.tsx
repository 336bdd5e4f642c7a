import type { ReactNode } from 'react';
import styles from './tree.module.css';

const HEIGHT = 100;

/** `values` as a line that fills its cell. It passes over those that are not finite. */
export function Sparkline({ values }: { values: readonly number[] }): ReactNode {
  const finite = values.filter(Number.isFinite);
  const low = Math.min(...finite);
  const extent = Math.max(...finite) - low;
  let path = '';
  values.forEach((value, x) => {
    if (!Number.isFinite(value)) return;
    const y = Math.round(HEIGHT * (1 - ((value - low) / extent || (extent ? 0 : 0.5))));
    // A line of no length draws as a dot.
    path += path ? `L${x} ${y}` : `M${x} ${y}h0`;
  });
  return (
    <svg
      aria-hidden="true"
      className={styles.sparkline}
      viewBox={`0 0 ${values.length - 1} ${HEIGHT}`}
      preserveAspectRatio="none"
    >
      <path d={path} vectorEffect="non-scaling-stroke" opacity={extent ? 1 : 0.35} />
    </svg>
  );
}
