import type { ReactNode } from 'react';
import type { Activity } from '../../model/answers/activity.ts';
import { mainCause, wordsFor } from '../../model/answers/render-causes.ts';
import { type ComponentRenders, renderWarnings } from '../../model/answers/renders.ts';
import { formatCount, formatDuration } from '../../model/views/format.ts';
import { FunctionName } from '../functions/function-name.tsx';
import { SourceLink } from '../source/source-link.tsx';
import { showComponent } from '../state/activity-actions.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { Empty } from '../ui/empty.tsx';
import { type RankedColumn, RankedTable } from '../ui/ranked-table.tsx';
import { Warnings } from '../ui/warnings.tsx';
import { Headline } from './headline.tsx';
import styles from './renders.module.css';

type RendersColumn = RankedColumn<ComponentRenders>;

function figure(
  id: 'needlessMs' | 'needless' | 'updates' | 'mounts' | 'selfMs',
  title: string,
  hint?: string,
): RendersColumn {
  const format = id.endsWith('Ms') ? formatDuration : formatCount;
  const keyOf = (component: ComponentRenders): number | undefined => component[id] ?? undefined;
  return {
    id,
    title,
    hint,
    className: styles[id],
    keyOf,
    cellOf: (component) => format(keyOf(component) ?? Number.NaN),
  };
}

function whyOf(component: ComponentRenders): ReturnType<typeof wordsFor> {
  return wordsFor(mainCause(component) ?? '');
}

const NAME: RendersColumn = {
  id: 'name',
  title: 'Component',
  className: styles.name,
  isText: true,
  keyOf: ({ name }) => name,
  cellOf: ({ name }) => <FunctionName name={name} site={{}} />,
};
const WASTED = figure('needlessMs', 'Wasted', 'Its own time in needless updates');
const NEEDLESS = figure(
  'needless',
  'Needless',
  'Updates in which no state or context changed, and no prop but for its identity',
);
const COUNTS = [NEEDLESS, figure('updates', 'Updates'), figure('mounts', 'Mounts')];
const SELF = figure('selfMs', 'Self', 'Its own time in all renders, without its children’s');
const WHY: RendersColumn = {
  id: 'why',
  title: 'Why',
  hint: 'The commonest cause of its needless updates, or else of its updates',
  className: styles.why,
  isText: true,
  keyOf: (component) => whyOf(component).label || undefined,
  cellOf: (component) => <span title={whyOf(component).clause}>{whyOf(component).label}</span>,
};
const SOURCE: RendersColumn = {
  id: 'source',
  title: 'Source',
  className: styles.source,
  isText: true,
  keyOf: ({ file, line }) => file && `${file}:${line}`,
  cellOf: (component) => <SourceLink isInGrid place={component} />,
};

/** Which components render, how often for nothing, and why. */
export function RendersView({ activity }: { activity: Activity }): ReactNode {
  const store = usePanelStore();
  const selectedId = usePanel((state) => state.selectedComponent);
  const { components } = activity;
  if (!components.length) {
    return <Empty title="Nothing has rendered yet">Use the app, and its React components show here.</Empty>;
  }
  const isTimed = components.some(({ selfMs }) => selfMs !== null);
  const hasSource = components.some(({ file }) => file !== undefined);
  return (
    <>
      <Headline activity={activity} />
      <RankedTable
        label="Renders"
        columns={[NAME, ...(isTimed ? [WASTED, ...COUNTS, SELF] : COUNTS), WHY, ...(hasSource ? [SOURCE] : [])]}
        items={components}
        rankedBy={isTimed ? WASTED : NEEDLESS}
        selectedId={selectedId}
        onSelect={(id) => showComponent(store, id)}
      />
      <Warnings texts={renderWarnings(components)} />
    </>
  );
}
