import type { ReactNode } from 'react';
import styles from './empty.module.css';

/** Stands in for a view that has nothing to show, and says what to do about it. */
export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className={styles.empty}>
      <h2>{title}</h2>
      {typeof children === 'string' ? <p>{children}</p> : children}
    </div>
  );
}
