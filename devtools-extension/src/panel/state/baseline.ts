import { BEFORE_UPDATE } from 'json-tracer/internal/protocol/auto-traces';
import { hasData } from '../../model/answers/content.ts';
import { isAutoTrace, isBeforeUpdate, type PageSight, traceNameOf } from '../../model/answers/page-sight.ts';
import { eventsOf, type Run, runOf } from '../../model/answers/run.ts';
import { latestSight } from '../../model/page-traces.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import type { TraceModel } from '../../model/trace-model.ts';
import { type Frozen, freeze } from '../../model/views/compare.ts';

/** What a page is compared with. It holds no trace, so it outlasts resets and reloads. */
export interface Baseline {
  readonly label: string;
  readonly run: Run;
  /** The hand-written traces, whose other fields are compared too. */
  readonly trees: readonly { readonly name: string; readonly tree: Frozen }[];
  /** How often each of its traces had been reset. */
  readonly resets: WeakMap<TraceModel, number>;
  /** Whether the panel took it by itself, at a hot update or a reload. */
  readonly isAutomatic?: boolean;
  /** The only traces to compare with it: those that a hot update started afresh. */
  readonly covers?: WeakSet<TraceModel>;
}

export function baselineOf(sights: readonly PageSight[], label: string): Baseline {
  const trees = sights
    .filter((sight) => !isAutoTrace(traceNameOf(sight)))
    .map(({ model, moment }) => ({ name: model.name, tree: freeze(model.history.root, moment) }));
  const resets = new WeakMap(sights.map(({ model, moment }) => [model, model.resets - +(moment < model.resetMoment)]));
  return { label, run: runOf(sights), trees, resets };
}

/** The traces of `page` to compare with `baseline`. */
export function comparedSights({ covers }: Baseline, page: readonly PageSight[]): readonly PageSight[] {
  return covers ? page.filter(({ model }) => covers.has(model)) : page;
}

/** The copies of what the traces of `trace`'s page held before the last hot update. */
export function copiesBeforeUpdate(entries: readonly TraceEntry[], trace: TraceEntry): TraceEntry[] {
  const isCopy = ({ model, page }: TraceEntry): boolean => page === trace.page && isBeforeUpdate(model.name);
  const newest = new Map<string, TraceEntry>();
  for (const copy of entries.filter(isCopy)) {
    if (copy.model.history.last >= 0) newest.set(`${copy.model.name} ${placeOf(copy)}`, copy);
  }
  return [...newest.values()];
}

/** A selector asks for it at every frame, and must get the same one. */
const updateBaselines = new WeakMap<TraceModel, { readonly news: string; readonly baseline: Baseline }>();

export function updateBaseline(entries: readonly TraceEntry[], trace: TraceEntry): Baseline | undefined {
  const copies = copiesBeforeUpdate(entries, trace);
  const key = copies.find(({ model }) => hasData(model))?.model;
  if (!key) return undefined;
  const news = copies.map(({ model }) => `${model.timeMs} ${model.revision}`).join();
  const known = updateBaselines.get(key);
  if (known?.news === news) return known.baseline;

  const hasCopy = (entry: TraceEntry): boolean =>
    copies.some((copy) => copy.model.name === BEFORE_UPDATE + entry.model.name && placeOf(copy) === placeOf(entry));
  const covers = new WeakSet(entries.filter(hasCopy).map(({ model }) => model));
  const baseline = { ...baselineOf(copies.map(latestSight), 'before the hot update'), isAutomatic: true, covers };
  updateBaselines.set(key, { news, baseline });
  return baseline;
}

/** What a page held when it was reloaded, unless that is nothing. */
export function reloadBaseline(traces: readonly TraceEntry[], copies: readonly TraceEntry[]): Baseline | undefined {
  if (!traces.some(({ model }) => hasData(model))) return undefined;
  const label = 'before the reload';
  const baseline = { ...baselineOf(traces.map(latestSight), label), isAutomatic: true };
  // A hot update that is refused ends in a reload, and has emptied the traces first.
  const wasJustUpdated = copies.length > 0 && !eventsOf(baseline.run).length;
  if (!wasJustUpdated) return baseline;
  const handWritten = traces.filter(({ model }) => !isAutoTrace(model.name));
  return { ...baselineOf([...copies, ...handWritten].map(latestSight), label), isAutomatic: true };
}

/** Where it runs, without the number that tells namesakes apart. */
function placeOf({ where }: TraceEntry): string {
  return where.replace(/ #\d+$/, '');
}
