import { type CSSProperties, type ReactNode, useState } from 'react';
import type { Edge } from '../../model/answers/function-profile.ts';
import { formatCount, formatDuration, plural } from '../../model/views/format.ts';
import { usePanelStore } from '../state/context.ts';
import { selectFunction } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import styles from './function-detail.module.css';
import { FunctionName } from './function-name.tsx';

/** Enough to see who matters, and to leave the slowest calls below in reach. */
const FIRST_EDGES = 6;

/** The callers or the callees of a function, those with the most time first. Each leads to its own details. */
export function Edges({ title, edges }: { title: string; edges: ReadonlyMap<string, Edge> }): ReactNode {
  const store = usePanelStore();
  const [showsAll, setShowsAll] = useState(false);
  if (!edges.size) return null;
  const sorted = [...edges.values()].sort((a, b) => b.totalMs - a.totalMs || b.calls - a.calls);
  const shown = showsAll ? sorted : sorted.slice(0, FIRST_EDGES);
  const wholeMs = sorted.reduce((sum, { totalMs }) => sum + totalMs, 0);
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ul className={styles.edges}>
        {shown.map(({ site, calls, totalMs }) => (
          <li key={site.id} style={{ '--share': totalMs / wholeMs || 0 } as CSSProperties}>
            {site.kind === 'starter' ? (
              <FunctionName name={site.name} site={site} />
            ) : (
              <button type="button" onClick={() => selectFunction(store, site.id)}>
                <FunctionName name={site.name} site={site} />
              </button>
            )}
            <span className={styles.calls}> {plural(calls, 'call')} </span>
            <span className={styles.time}>{formatDuration(totalMs)}</span>
          </li>
        ))}
      </ul>
      {shown.length < sorted.length && (
        <Button label={`Show all ${formatCount(sorted.length)}`} onClick={() => setShowsAll(true)} />
      )}
    </section>
  );
}
