import { type Baseline, updateBaseline } from './baseline.ts';
import { usePanel } from './context.ts';
import type { PanelState } from './panel-state.ts';

/** The baseline in use, and the one that takes no set-up: from before the last hot update, or else the last reload. */
export function useBaseline(): { baseline: Baseline | undefined; offered: Baseline | undefined } {
  const offered = usePanel(offeredBaseline);
  return { baseline: usePanel((state) => state.baseline) ?? offered, offered };
}

function offeredBaseline({ trace, liveTraces, lastLoad }: PanelState): Baseline | undefined {
  if (!trace || trace.state === 'file' || trace.earlier) return undefined;
  return updateBaseline(liveTraces, trace) ?? lastLoad;
}
