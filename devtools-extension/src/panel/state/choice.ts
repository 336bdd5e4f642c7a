import { hasData } from '../../model/answers/content.ts';
import { isAutoTrace, isBeforeUpdate } from '../../model/answers/page-sight.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { Choice, PanelState } from './panel-state.ts';

export function choiceOf(entry: TraceEntry): Choice {
  return { name: entry.model.name, where: entry.where, entry, isPast: entry.earlier || entry.state === 'ended' };
}

/** The traces that the user can pick. The copies from before a hot update serve only as a baseline. */
export function isListed({ model }: TraceEntry): boolean {
  return !isBeforeUpdate(model.name);
}

/** When the trace on show has ended, as when its iframe is replaced, the next one to connect takes over. */
export function heirOf(state: PanelState, before: readonly TraceEntry[]): TraceEntry | undefined {
  const { trace, choice, liveTraces } = state;
  if (trace?.state !== 'ended' || trace.earlier || choice?.isPast || !liveTraces.includes(trace)) return undefined;
  return liveTraces === before ? undefined : liveTraces.find((other) => !before.includes(other) && isListed(other));
}

/** The trace to show, and the choice to keep. */
export function choose({ liveTraces, files, choice }: PanelState): Pick<PanelState, 'trace' | 'choice'> {
  const current = liveTraces.filter((trace) => !trace.earlier && isListed(trace));
  const fallback = (): TraceEntry | undefined => likeliest(current) ?? files.at(-1);
  if (!choice || choice.isTentative) {
    const trace = fallback();
    // Once the user could have begun to read it, it stays. The plugin's traces give way to a hand-written one.
    const isTentative = !!trace && trace.state !== 'file' && preferenceFor(trace) < HAND_WRITTEN;
    return { trace, choice: trace && { ...choiceOf(trace), isTentative } };
  }

  const { entry, name, where, isPast } = choice;
  const isStillThere = entry && (files.includes(entry) || liveTraces.includes(entry)) && (isPast || !entry.earlier);
  if (isStillThere) return { trace: entry, choice };
  const namesakes = current.filter(({ model }) => model.name === name);
  const successor = namesakes.find((trace) => trace.where === where);
  if (successor) return { trace: successor, choice: choiceOf(successor) };
  // The wanted trace may be slower to connect than its neighbours, so the choice outlasts a stand-in.
  return { trace: namesakes[0] ?? fallback(), choice: { ...choice, entry: undefined } };
}

const [EMPTY, AUTOMATIC, HAND_WRITTEN] = [0, 1, 2];

function preferenceFor({ model }: TraceEntry): number {
  if (!hasData(model)) return EMPTY;
  return isAutoTrace(model.name) ? AUTOMATIC : HAND_WRITTEN;
}

/** The first of those that the user is likeliest to want. */
function likeliest(traces: readonly TraceEntry[]): TraceEntry | undefined {
  const best = Math.max(...traces.map(preferenceFor));
  return traces.find((trace) => preferenceFor(trace) === best);
}
