import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { tracesOfPage } from '../../model/page-traces.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { isListed } from '../state/choice.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { allTraces, type PanelState } from '../state/panel-state.ts';
import { isPageTab } from '../state/tabs.ts';
import { showTrace } from '../state/view-actions.ts';
import styles from './toolbar.module.css';

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

/** Picks a trace, or in a view of the whole page, a page: the live one, an earlier load or a file. */
export function TracePicker(): ReactNode {
  const store = usePanelStore();
  const options = usePanel(useShallow(optionsOf));
  const labels = usePanel(useShallow((state) => optionsOf(state).map((trace) => labelOf(trace, state))));
  const shown = usePanel((state) => state.trace);
  if (!shown) return null;
  return (
    <select
      aria-label="Trace"
      className={styles.picker}
      value={options.indexOf(shown)}
      onChange={({ target }) => showTrace(store, options[+target.value] ?? shown)}
    >
      {labels.map((label, index) => (
        <option key={index} value={index}>
          {label}
        </option>
      ))}
    </select>
  );
}

function optionsOf(state: PanelState): TraceEntry[] {
  const traces = allTraces(state).filter(isListed);
  if (!isPageTab(state.tab)) return traces;
  const byPage = new Map<unknown, TraceEntry>();
  for (const trace of traces) {
    const other = byPage.get(trace.page);
    const isBetter = !other || trace === state.trace || (other.earlier && !trace.earlier && other !== state.trace);
    if (isBetter) byPage.set(trace.page, trace);
  }
  return [...byPage.values()];
}

function labelOf(trace: TraceEntry, panel: PanelState): string {
  const { model, where, state, earlier } = trace;
  const isWhole = isPageTab(panel.tab) && tracesOfPage(allTraces(panel), trace).length > 1;
  const wholeLabel = state === 'file' ? `Whole page · ${where}` : 'Whole page';
  const label = isWhole ? wholeLabel : `${model.name} · ${where}`;
  if (!earlier) return state === 'ended' || state === 'failed' ? `${label} (${state})` : label;
  const loaded = new Date(model.originMs);
  return `${label} (earlier${Number.isNaN(+loaded) ? '' : `, loaded ${clock.format(loaded)}`})`;
}
