import type { ReactNode } from 'react';
import type { Activity } from '../../model/answers/activity.ts';
import type { Interaction } from '../../model/answers/interaction.ts';
import { formatCount, formatDuration } from '../../model/views/format.ts';
import { showInteraction } from '../state/activity-actions.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { Empty } from '../ui/empty.tsx';
import { type RankedColumn, RankedTable } from '../ui/ranked-table.tsx';
import styles from './interactions.module.css';
import { PHASES } from './phases.tsx';
import { Vitals } from './vitals.tsx';

type InteractionsColumn = RankedColumn<Interaction>;

function figure(
  id: string,
  title: string,
  hint: string,
  keyOf: (interaction: Interaction) => number,
): InteractionsColumn {
  const format = id.endsWith('Ms') ? formatDuration : formatCount;
  return { id, title, hint, className: styles[id], keyOf, cellOf: (interaction) => format(keyOf(interaction)) };
}

const NAME: InteractionsColumn = {
  id: 'name',
  title: 'Interaction',
  className: styles.name,
  isText: true,
  keyOf: ({ name }) => name,
  cellOf: ({ name }) => <span title={name}>{name}</span>,
};
const WORST = figure('worstMs', 'Worst', 'From the input to the paint, in the slowest one', ({ worstMs }) => worstMs);
const COLUMNS = [
  NAME,
  WORST,
  ...PHASES.map(({ id, title, hint }) => figure(id, title, hint, (interaction) => interaction[id])),
  figure('count', 'Count', 'How often it was done', ({ count }) => count),
];
const WITH_RENDERS = [
  ...COLUMNS,
  figure('needless', 'Needless', 'Needless updates of React components, in all of them', ({ needless }) =>
    [...needless.values()].reduce((sum, updates) => sum + updates, 0),
  ),
];

/** Which clicks and key presses were slow, and in which phase. */
export function InteractionsView({ activity: { interactions, vitals } }: { activity: Activity }): ReactNode {
  const store = usePanelStore();
  const selectedId = usePanel((state) => state.selectedInteraction);
  return (
    <>
      <Vitals vitals={vitals} />
      {interactions.length ? (
        <RankedTable
          label="Interactions"
          columns={interactions.some(({ needless }) => needless.size) ? WITH_RENDERS : COLUMNS}
          items={interactions}
          rankedBy={WORST}
          selectedId={selectedId}
          onSelect={(id) => showInteraction(store, id)}
        />
      ) : (
        <Empty title="No interactions yet">Click or type in the app, and the slowest show here first.</Empty>
      )}
    </>
  );
}
