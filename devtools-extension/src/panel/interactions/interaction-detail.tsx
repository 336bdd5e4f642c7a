import type { InteractionRequest } from 'json-tracer/internal/protocol/browser-tree';
import type { ReactNode } from 'react';
import type { Activity } from '../../model/answers/activity.ts';
import type { Interaction, InteractionWork } from '../../model/answers/interaction.ts';
import { formatCount, formatDuration, plural } from '../../model/views/format.ts';
import { showComponent, showInteraction } from '../state/activity-actions.ts';
import { usePanelStore } from '../state/context.ts';
import { showFunction } from '../state/view-actions.ts';
import { DetailsPane } from '../ui/details-pane.tsx';
import { type RankedItem, RankedList } from '../ui/ranked-list.tsx';
import styles from './interactions.module.css';
import { Phases } from './phases.tsx';

/** Work that ends within a frame of the paint is not worth a word. */
const FRAME_MS = 17;

/** Why one interaction was slow: its phases, and the functions, renders and requests of its worst run. */
export function InteractionDetail({ id, activity }: { id: string; activity: Activity }): ReactNode {
  const store = usePanelStore();
  const found = activity.interactions.find((interaction) => interaction.id === id);
  return (
    <DetailsPane title={found?.name ?? id} onClose={() => showInteraction(store, undefined)}>
      {found ? <Found key={id} interaction={found} activity={activity} /> : <h3>It was not done in what is on show</h3>}
    </DetailsPane>
  );
}

function Found({ interaction, activity }: { interaction: Interaction; activity: Activity }): ReactNode {
  const store = usePanelStore();
  const { count, worstMs } = interaction;
  const { settledMs = 0, functions, renders, requests } = interaction.work();
  const functionItems = functions.map(({ id, name, calls, selfMs }) => ({
    ...timed(name, plural(calls, 'call'), selfMs),
    onPick: () => showFunction(store, id),
  }));
  const renderItems = renders.map((render) => ({
    ...timed(activity.component(render.id)?.name ?? render.id, rendersText(render), render.selfMs),
    onPick: () => showComponent(store, render.id),
  }));
  return (
    <>
      <h3>
        {formatDuration(worstMs)} to the next paint {count > 1 && <span>in the worst of {formatCount(count)}</span>}
      </h3>
      <Phases interaction={interaction} />
      {settledMs > worstMs + FRAME_MS && (
        <p className={styles.settled}>
          Its work went on after the paint, and ended {formatDuration(settledMs)} after the input. All of it is below.
        </p>
      )}
      <RankedList title="Functions" items={functionItems} />
      <RankedList title="Renders" items={renderItems} />
      <RankedList
        title="Requests"
        items={requests.map((request) => timed(request.name, answerOf(request), request.ms))}
      />
    </>
  );
}

function timed(name: string, note: ReactNode, ms: number | null): RankedItem {
  return { name, note, figure: formatDuration(ms ?? Number.NaN), size: ms ?? 0 };
}

function rendersText({ mounts, updates, needless }: InteractionWork['renders'][number]): string {
  const renders = mounts + updates;
  return needless ? `${formatCount(needless)} of ${formatCount(renders)} needless` : plural(renders, 'render');
}

function answerOf({ outcome, status }: InteractionRequest): ReactNode {
  const text = outcome === 'networkError' ? 'no answer' : status || '';
  return outcome.endsWith('Error') ? <span className={styles.failed}>{text}</span> : text;
}
