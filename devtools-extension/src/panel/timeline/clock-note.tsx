import type { ReactNode } from 'react';
import { formatCount, plural } from '../../model/views/format.ts';
import { usePanel } from '../state/context.ts';
import styles from './timeline.module.css';

const EXPLANATION =
  'performance.now() ticks every 100 µs, or every 5 µs on a cross-origin isolated page. Totals and means over many calls are still sound; percentiles below a tick are not.';

/** Says so when spans are too short for the page's clock. */
export function ClockNote(): ReactNode {
  const text = usePanel(({ trace }) => {
    const { instant = 0, ended = 0 } = trace?.model.spans ?? {};
    return (
      instant && `${formatCount(instant)} of ${plural(ended, 'span')} fell below the clock’s resolution and read 0 ms.`
    );
  });
  if (!text) return null;
  return (
    <p role="note" className={styles.footnote} title={EXPLANATION}>
      {text}
    </p>
  );
}
