import type { ReactNode } from 'react';
import type { Activity } from '../../model/answers/activity.ts';
import { adviceFor, wordsFor } from '../../model/answers/render-causes.ts';
import type { ComponentRenders } from '../../model/answers/renders.ts';
import { formatCount, formatDuration } from '../../model/views/format.ts';
import { Facts } from '../side/facts.tsx';
import { SourceLink } from '../source/source-link.tsx';
import { showComponent, showInteraction } from '../state/activity-actions.ts';
import { usePanelStore } from '../state/context.ts';
import { DetailsPane } from '../ui/details-pane.tsx';
import { type RankedItem, RankedList } from '../ui/ranked-list.tsx';
import styles from './renders.module.css';

/** Everything about one component: why it updated, what set that off, and what would spare it. */
export function ComponentDetail({ id, activity }: { id: string; activity: Activity }): ReactNode {
  const store = usePanelStore();
  const component = activity.component(id);
  return (
    <DetailsPane title={component?.name ?? id} onClose={() => showComponent(store, undefined)}>
      {component ? (
        <Found key={id} component={component} activity={activity} />
      ) : (
        <h3>It has not rendered in what is on show</h3>
      )}
    </DetailsPane>
  );
}

function Found({ component, activity }: { component: ComponentRenders; activity: Activity }): ReactNode {
  const store = usePanelStore();
  const { mounts, updates, needless, selfMs, needlessMs } = component;
  const advice = adviceFor(component);
  const causes = Object.entries(component.causes).map(([cause, count]) => counted(wordsFor(cause).clause, count));
  const origins = [...component.origins].map(([id, count]) => {
    const origin = activity.component(id);
    return counted(origin?.name ?? id, count, origin && (() => showComponent(store, id)));
  });
  const interactions = activity
    .needlessIn(component.id)
    .map(({ interaction, updates }) =>
      counted(interaction.name, updates, () => showInteraction(store, interaction.id)),
    );
  return (
    <>
      <div className={styles.place}>
        <SourceLink place={component} />
      </div>
      <Facts
        facts={{
          Wasted: needlessMs === null ? undefined : formatDuration(needlessMs),
          Needless: formatCount(needless),
          Updates: formatCount(updates),
          Mounts: formatCount(mounts),
          Self: selfMs === null ? undefined : formatDuration(selfMs),
        }}
      />
      {advice && <p className={styles.advice}>{advice}</p>}
      <RankedList title="Why it updated" items={causes} />
      <RankedList title="Needless after a real update of" items={origins} />
      <RankedList title="Needless in" items={interactions} />
    </>
  );
}

function counted(name: string, count: number, onPick?: () => void): RankedItem {
  return { name, figure: formatCount(count), size: count, onPick };
}
