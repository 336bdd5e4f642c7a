import type { ReactNode } from 'react';
import styles from './warnings.module.css';

/** What bends the figures of a view. */
export function Warnings({ texts }: { texts: readonly string[] }): ReactNode {
  if (!texts.length) return null;
  return (
    <div className={styles.warnings}>
      {texts.map((text, index) => (
        <p key={index} role="note" className={styles.warning}>
          {text}
        </p>
      ))}
    </div>
  );
}
