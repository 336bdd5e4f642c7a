import type { ReactNode } from 'react';
import { formatCount, formatTime } from '../../model/views/format.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { goLive, seek, stepBatch } from '../state/time-actions.ts';
import { Button } from '../ui/button.tsx';
import styles from './scrubber.module.css';

/** Picks one of the batches in the history. */
export function Scrubber(): ReactNode {
  const store = usePanelStore();
  const sight = usePanel((state) => state.slowSight);
  const isHeld = usePanel((state) => !!state.hold);
  const isLive = usePanel((state) => state.trace?.state === 'live');
  const last = usePanel(({ hold, slowSight }) => (hold ? slowSight?.model.history.last : slowSight?.moment) ?? -1);
  if (!sight || last < 0) return null;

  const { history } = sight.model;
  const { first } = history;
  const time = formatTime(history.timeOf(sight.moment));
  const start = formatTime(history.timeOf(first));
  return (
    <div className={styles.scrubber}>
      <Button
        icon="previous"
        label="Previous batch"
        disabled={sight.moment <= first}
        onClick={() => stepBatch(store, -1)}
      />
      <Button icon="next" label="Next batch" disabled={sight.moment >= last} onClick={() => stepBatch(store, 1)} />
      <span title={first ? 'Older batches were dropped to stay within the memory budget' : 'When the first batch came'}>
        History from {start}
      </span>
      <input
        type="range"
        aria-label="History"
        aria-valuetext={`Batch ${formatCount(sight.moment + 1)} of ${formatCount(last + 1)}, at ${time}`}
        className={styles.slider}
        // With one batch, the thumb belongs at the live end.
        min={Math.min(first, last - 1)}
        max={last}
        value={sight.moment}
        onChange={({ target }) => seek(store, target.valueAsNumber)}
      />
      <span className={styles.time}>{time}</span>
      <Button label={isLive ? 'Live' : 'Latest'} aria-pressed={!isHeld} onClick={() => goLive(store)} />
    </div>
  );
}
