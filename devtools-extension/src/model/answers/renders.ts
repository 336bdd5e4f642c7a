import { RENDERS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { COMPONENTS } from 'json-tracer/internal/protocol/renders-tree';
import type { RenderReport } from 'json-tracer/internal/protocol/report';
import type { Field } from '../history/field.ts';
import { DistributionLayer } from '../history/layers.ts';
import type { Sight } from '../views/series.ts';
import { automaticOrOwn } from './automatic-or-own.ts';
import { placeOf } from './call-path.ts';
import { type Durations, durationsOf, type Samples } from './durations.ts';
import { NamedDicts } from './named-dicts.ts';
import { earlierSight, type PageSight } from './page-sight.ts';
import { Period } from './period.ts';
import { roundMs } from './round-ms.ts';

/** What one component did. It holds no field of a trace, so it outlasts resets and reloads. */
export interface ComponentRenders extends RenderReport {
  readonly column?: number | undefined;
  /** The part of `selfMs` that went on needless updates. */
  readonly needlessMs: number | null;
  /** Needless updates, by the id of the nearest component above whose own update had a real cause. */
  readonly origins: ReadonlyMap<string, number>;
  /** Of its renders, each without its children. */
  readonly durations: Durations;
}

interface Found {
  readonly dict: Field;
  readonly period: Period;
}

const NO_TIMINGS =
  'React gives no timings in a production build, so renders are only counted. Use a development build, or "react-dom/profiling".';

const componentDicts = new NamedDicts(COMPONENTS);

/** Whether `traceRenders` has written to any of the page's traces. */
export function hasRenders(sights: readonly PageSight[]): boolean {
  return automaticOrOwn(sights, RENDERS_TRACE).some(({ model }) => componentDicts.in(model).length > 0);
}

/** Every component that rendered, in all of a page's frames. First those that spent most on needless updates. */
export function rendersOf(
  sights: readonly PageSight[],
  { since }: { readonly since?: readonly Sight[] | undefined } = {},
): ComponentRenders[] {
  const byId = new Map<string, [Found, ...Found[]]>();
  for (const sight of automaticOrOwn(sights, RENDERS_TRACE)) {
    const period = new Period(sight.moment, earlierSight(sight, since)?.moment);
    for (const dict of componentDicts.in(sight.model).flatMap((components) => period.dicts(components))) {
      byId.set(dict.key, [{ dict, period }, ...(byId.get(dict.key) ?? [])]);
    }
  }
  const rendered = [...byId.values()].map(componentOf).filter(({ mounts, updates }) => mounts + updates > 0);
  return rendered.sort(byWaste);
}

export function renderReportOf(component: ComponentRenders): RenderReport {
  const { mounts, updates, needless, selfMs, causes } = component;
  return { ...placeOf(component), mounts, updates, needless, selfMs: roundMs(selfMs), causes };
}

export function renderWarnings(components: readonly ComponentRenders[]): string[] {
  return components.length && components.every(({ selfMs }) => selfMs === null) ? [NO_TIMINGS] : [];
}

function byWaste(a: ComponentRenders, b: ComponentRenders): number {
  const moreTime = (figure: 'needlessMs' | 'selfMs'): number => (b[figure] ?? 0) - (a[figure] ?? 0);
  return moreTime('needlessMs') || b.needless - a.needless || moreTime('selfMs') || b.updates - a.updates;
}

function componentOf(found: [Found, ...Found[]]): ComponentRenders {
  const [{ dict, period }] = found;
  const sum = (key: string): number => found.reduce((total, each) => total + each.period.gain(each.dict, key), 0);
  const durations = durationsOf(found.map(samplesOf));
  const isTimed = durations.count > 0;
  return {
    id: dict.key,
    name: period.text(dict, 'name') ?? dict.key,
    file: period.text(dict, 'file'),
    line: period.number(dict, 'line'),
    column: period.number(dict, 'column'),
    mounts: sum('mounts'),
    updates: sum('updates'),
    needless: sum('needless'),
    selfMs: isTimed ? durations.meanMs * durations.count : null,
    needlessMs: isTimed ? sum('needlessMs') : null,
    causes: Object.fromEntries(countsIn(found, 'causes')),
    origins: countsIn(found, 'origins'),
    durations,
  };
}

function samplesOf({ dict, period: { moment, sinceMoment } }: Found): Samples | undefined {
  const layerAt = (at: number | undefined): DistributionLayer | undefined => {
    const state = at === undefined ? undefined : dict.children?.get('ownMs')?.stateAt(at);
    return state instanceof DistributionLayer ? state : undefined;
  };
  const later = layerAt(moment);
  return later && { later, earlier: layerAt(sinceMoment) };
}

/** What the counts in the dict at `key` have gained, largest first. */
export function countsIn(found: readonly Found[], key: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { dict, period } of found) {
    const field = dict.children?.get(key);
    for (const name of field?.children?.keys() ?? []) {
      const gain = period.gain(field as Field, name);
      if (gain) counts.set(name, (counts.get(name) ?? 0) + gain);
    }
  }
  return new Map([...counts].sort(([, a], [, b]) => b - a));
}
