import type { ReactNode } from 'react';
import type { Activity } from '../../model/answers/activity.ts';
import { mainCause, wordsFor } from '../../model/answers/render-causes.ts';
import { formatCount, formatDuration, plural } from '../../model/views/format.ts';
import { showComponent, showInteraction } from '../state/activity-actions.ts';
import { usePanelStore } from '../state/context.ts';
import styles from './renders.module.css';

/** The worst case in a sentence: which component renders needlessly, why, and in which interaction. */
export function Headline({ activity }: { activity: Activity }): ReactNode {
  const store = usePanelStore();
  const [worst] = activity.components;
  if (!worst?.needless) return <p className={styles.headline}>No component has updated needlessly.</p>;
  const { id, name, needless, needlessMs } = worst;
  const [most] = activity.needlessIn(id);
  return (
    <p className={styles.headline}>
      <button type="button" onClick={() => showComponent(store, id)}>
        {name}
      </button>{' '}
      updated needlessly {plural(needless, 'time')}
      {needlessMs !== null && `, for ${formatDuration(needlessMs)}`}: {wordsFor(mainCause(worst) ?? 'parent').clause}.
      {most && (
        <>
          {most.updates >= needless ? ' All' : ` ${formatCount(most.updates)} of those`} came from{' '}
          <button type="button" onClick={() => showInteraction(store, most.interaction.id)}>
            {most.interaction.name}
          </button>
          .
        </>
      )}
    </p>
  );
}
