import type { ReactNode } from 'react';
import type { Edge } from '../../model/answers/function-profile.ts';
import { formatDuration, plural } from '../../model/views/format.ts';
import { usePanelStore } from '../state/context.ts';
import { selectFunction } from '../state/view-actions.ts';
import { RankedList } from '../ui/ranked-list.tsx';
import { FunctionName } from './function-name.tsx';

/** The callers or the callees of a function, those with the most time first. Each leads to its own details. */
export function Edges({ title, edges }: { title: string; edges: ReadonlyMap<string, Edge> }): ReactNode {
  const store = usePanelStore();
  const sorted = [...edges.values()].sort((a, b) => b.totalMs - a.totalMs || b.calls - a.calls);
  const items = sorted.map(({ site, calls, totalMs }) => ({
    name: <FunctionName name={site.name} site={site} />,
    note: plural(calls, 'call'),
    figure: formatDuration(totalMs),
    size: totalMs,
    onPick: site.kind === 'starter' ? undefined : () => selectFunction(store, site.id),
  }));
  return <RankedList title={title} items={items} />;
}
