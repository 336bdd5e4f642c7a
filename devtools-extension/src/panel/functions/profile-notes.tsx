import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Profile } from '../../model/answers/profile.ts';
import { limitWarnings, profileWarnings } from '../../model/answers/warnings.ts';
import { formatDuration, plural } from '../../model/views/format.ts';
import { usePanel } from '../state/context.ts';
import type { PanelState } from '../state/panel-state.ts';
import { Warnings } from '../ui/warnings.tsx';
import styles from './functions.module.css';

/** What bends the figures, and what it cost to take them. */
export function ProfileNotes({ profile }: { profile: Profile }): ReactNode {
  const limits = usePanel(useShallow(otherTracesLimits));
  let count = 0;
  let runningMs = 0;
  for (const { site, selfMs } of profile.functions.values()) {
    if (site.kind !== 'function') continue;
    count++;
    runningMs += selfMs ?? 0;
  }
  return (
    <>
      <Warnings texts={[...limits, ...profileWarnings(profile)]} />
      {count > 0 && (
        <p className={styles.footnote}>
          {plural(count, 'function')} ran for {formatDuration(runningMs)}. Tracing cost about{' '}
          {formatDuration(profile.overheadMs)} more, which is left out.
        </p>
      )}
    </>
  );
}

/** Those of the trace that is picked are in the notices above every view. */
function otherTracesLimits({ page, trace }: PanelState): string[] {
  return limitWarnings(page.filter(({ model }) => model !== trace?.model));
}
