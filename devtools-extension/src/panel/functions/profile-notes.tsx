import type { ReactNode } from 'react';
import type { Profile } from '../../model/answers/profile.ts';
import { profileWarnings } from '../../model/answers/warnings.ts';
import { formatDuration, plural } from '../../model/views/format.ts';
import { Warnings } from '../ui/warnings.tsx';
import styles from './functions.module.css';

/** What bends the figures, and what it cost to take them. */
export function ProfileNotes({ profile }: { profile: Profile }): ReactNode {
  let count = 0;
  let runningMs = 0;
  for (const { site, selfMs } of profile.functions.values()) {
    if (site.kind !== 'function') continue;
    count++;
    runningMs += selfMs ?? 0;
  }
  return (
    <>
      <Warnings texts={profileWarnings(profile)} />
      {count > 0 && (
        <p className={styles.footnote}>
          {plural(count, 'function')} ran for {formatDuration(runningMs)}. Tracing cost about{' '}
          {formatDuration(profile.overheadMs)} more, which is left out.
        </p>
      )}
    </>
  );
}
