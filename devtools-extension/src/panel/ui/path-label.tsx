import type { ReactNode } from 'react';
import styles from './path-label.module.css';

const MAX_LENGTH = 500;

/** A path that loses its start, not its last key, where there is no room. `suffix` always shows. */
export function PathLabel({ path, suffix }: { path: string; suffix?: string }): ReactNode {
  const text = path.slice(-MAX_LENGTH);
  return (
    <span className={styles.label} title={text}>
      <span className={styles.path}>
        <bdi dir="ltr">{text}</bdi>
      </span>
      {suffix && <span className={styles.suffix}> {suffix}</span>}
    </span>
  );
}
