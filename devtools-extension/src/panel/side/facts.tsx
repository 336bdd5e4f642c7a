import type { ReactNode } from 'react';
import styles from './side.module.css';

/** A long fact gets a line to itself. */
const WIDE_LENGTH = 10;

/** Named figures, side by side. Those that are undefined are left out. */
export function Facts({ facts }: { facts: Record<string, string | undefined> }): ReactNode {
  return (
    <dl className={styles.facts}>
      {Object.entries(facts).map(
        ([name, text]) =>
          text !== undefined && (
            <div key={name} className={text.length > WIDE_LENGTH ? styles.wide : undefined}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
