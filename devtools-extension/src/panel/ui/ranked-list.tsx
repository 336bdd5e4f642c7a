import { type CSSProperties, type ReactNode, useState } from 'react';
import { formatCount } from '../../model/views/format.ts';
import { Button } from './button.tsx';
import styles from './ranked-list.module.css';

/** Enough to see what matters, and to leave the next list in reach. */
const FIRST_ITEMS = 6;

export interface RankedItem {
  readonly name: ReactNode;
  readonly note?: ReactNode;
  readonly figure: string;
  /** What the meter behind the figure shows. */
  readonly size: number;
  /** Goes to the item's own details. */
  readonly onPick?: (() => void) | undefined;
}

/** A short titled list for a side pane. With no items it is left out. */
export function RankedList({ title, items }: { title: string; items: readonly RankedItem[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (!items.length) return null;
  const shown = showsAll ? items : items.slice(0, FIRST_ITEMS);
  const whole = items.reduce((sum, { size }) => sum + size, 0);
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ul className={styles.list}>
        {shown.map(({ name, note, figure, size, onPick }, index) => (
          <li key={index} style={{ '--share': size / whole || 0 } as CSSProperties}>
            {onPick ? (
              <button type="button" onClick={onPick}>
                {name}
              </button>
            ) : (
              <span>{name}</span>
            )}
            <span className={styles.note}> {note} </span>
            <span className={styles.figure}>{figure}</span>
          </li>
        ))}
      </ul>
      {shown.length < items.length && (
        <Button label={`Show all ${formatCount(items.length)}`} onClick={() => setShowsAll(true)} />
      )}
    </section>
  );
}
