import type { ReactNode } from 'react';
import { keyText } from '../../model/views/preview.ts';
import styles from './function-name.module.css';

const THROTTLED_HINT =
  'Throttled, being too short to time: every call is counted, but most of its time is in its callers’';

interface Props {
  readonly name: string;
  readonly site: { readonly kind?: string; readonly isThrottled?: boolean };
  /** A word that follows it. */
  readonly tag?: string | undefined;
}

/** A function's name, marked if it is throttled. */
export function FunctionName({ name, site, tag }: Props): ReactNode {
  const text = keyText(name);
  return (
    <span className={styles.label}>
      <span className={site.kind === 'starter' ? styles.starter : styles.name} title={text}>
        {text}
      </span>
      {tag && <span className={styles.tag}> {tag}</span>}
      {site.isThrottled && (
        <span className={styles.throttled} title={THROTTLED_HINT}>
          {' throttled'}
        </span>
      )}
    </span>
  );
}
