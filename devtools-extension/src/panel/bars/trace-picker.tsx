import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { allTraces } from '../state/panel-state.ts';
import { showTrace } from '../state/view-actions.ts';
import styles from './toolbar.module.css';

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

export function TracePicker(): ReactNode {
  const store = usePanelStore();
  const traces = usePanel(useShallow(allTraces));
  const labels = usePanel(useShallow((state) => allTraces(state).map(labelOf)));
  const shown = usePanel((state) => state.trace);
  if (!shown) return null;
  return (
    <select
      aria-label="Trace"
      className={styles.picker}
      value={traces.indexOf(shown)}
      onChange={({ target }) => showTrace(store, traces[+target.value] ?? shown)}
    >
      {labels.map((label, index) => (
        <option key={index} value={index}>
          {label}
        </option>
      ))}
    </select>
  );
}

function labelOf({ model, where, state, earlier }: TraceEntry): string {
  const label = `${model.name} · ${where}`;
  if (!earlier) return state === 'ended' || state === 'failed' ? `${label} (${state})` : label;
  const loaded = new Date(model.originMs);
  return `${label} (earlier${Number.isNaN(+loaded) ? '' : `, loaded ${clock.format(loaded)}`})`;
}
