import { DEV_SERVER } from 'json-tracer/internal/protocol/browser-tree';
import type { KeptCall } from 'json-tracer/internal/spans/kept-call';
import type { Field } from '../history/field.ts';
import type { TraceModel } from '../trace-model.ts';
import { holdsDevModules, isDevModule } from '../views/noise.ts';
import type { Range } from '../views/range.ts';
import { type CallPath, runningMsOf, type Site, type Tally, type TraceCalls } from './call-path.ts';
import type { Samples } from './durations.ts';
import type { Period, Timed } from './period.ts';
import { spansInRange } from './range-spans.ts';
import { StrayTime } from './stray-time.ts';

/** Sums of floats that should be equal differ by less than this. */
const ROUNDING_MS = 1e-6;

type Figures = Omit<Timed, 'samples'> & { readonly samples: Samples };

/** A timed dict, with the keys that lead to it from the timed dict above. */
interface Found {
  readonly dict: Field;
  readonly name: string;
  readonly figures: Figures;
  /** Whether it stands for all of a development server's modules in `dict`. */
  readonly isFolded?: boolean;
}

/**
 * Reads the hand-written spans of a trace. The dicts that end in the same key are one site. The figures come from
 * `$time`, which is exact however many spans were dropped; those of a range come from the spans that overlap it.
 */
export function readSpans(model: TraceModel, idScope: string, period: Period, range?: Range): TraceCalls {
  const inRange = range && spansInRange(model.spans, range);
  if (!inRange && !model.history.hasDistributions) return { roots: [], tallies: [] };
  const strayTime = new StrayTime(model);
  const sites = new Map<string, Site>();
  const tallies: Tally[] = [];
  const keysAbove: string[] = [];

  const timedDictsIn = (parent: Field, prefix = '', found: Found[] = []): Found[] => {
    const modules: Figures[] | undefined = holdsDevModules(parent) ? [] : undefined;
    for (const dict of parent.children?.values() ?? []) {
      if (!dict.children && !inRange?.has(dict)) continue;
      const figures = inRange ? inRange.get(dict) : period.timed(dict);
      if (!figures?.count) timedDictsIn(dict, `${prefix}${dict.key} › `, found);
      else if (modules && isDevModule(dict.key)) modules.push(figures);
      else found.push({ dict, name: prefix + dict.key, figures });
    }
    if (modules?.length)
      found.push({ dict: parent, name: prefix + DEV_SERVER, figures: sumOf(modules), isFolded: true });
    return found;
  };

  const keptIn = (dict: Field, key: '$slowest' | '$failed'): KeptCall[] =>
    period.kept(dict, key).filter(({ span }) => !inRange || inRange.get(dict)?.ids.has(span));

  const pathOf = ({ dict, name, figures, isFolded }: Found): CallPath => {
    const key = isFolded ? DEV_SERVER : dict.key;
    const site = sites.get(key) ?? {
      kind: 'span',
      id: `span ${JSON.stringify([idScope, key])}`,
      name: key,
      trace: model.name,
    };
    sites.set(key, site);
    tallies.push({ site, calls: figures.count, slowest: keptIn(dict, '$slowest'), failed: keptIn(dict, '$failed') });

    const nested = isFolded ? [] : timedDictsIn(dict);
    const isRecursive = keysAbove.includes(key);
    keysAbove.push(key);
    const children = nested.map(pathOf);
    keysAbove.pop();
    const selfMs = Math.max(0, figures.selfMs - strayMs(dict, figures, nested, strayTime));
    return {
      site,
      name,
      fieldId: dict.id,
      timed: figures.count,
      errors: figures.errors,
      selfMs,
      runningMs: selfMs + runningMsOf(children),
      totalMs: figures.sumMs,
      waitingMs: null,
      isRecursive,
      samples: figures.samples,
      children,
    };
  };

  return { roots: timedDictsIn(model.history.root).map(pathOf), tallies };
}

/** A module is asked for about once, so its mean does for its samples. */
function sumOf(modules: readonly Figures[]): Figures {
  const sum = (figure: Exclude<keyof Figures, 'samples'>): number =>
    modules.reduce((total, each) => total + each[figure], 0);
  const samples = modules.map(({ sumMs, count }) => sumMs / count);
  return { count: sum('count'), sumMs: sum('sumMs'), selfMs: sum('selfMs'), errors: sum('errors'), samples };
}

/** How much of a dict's self time belongs to nested spans that were not its children. */
function strayMs(dict: Field, { sumMs, selfMs }: Figures, nested: readonly Found[], strayTime: StrayTime): number {
  const nestedMs = nested.reduce((sum, { figures }) => sum + figures.sumMs, 0);
  const coveredMs = sumMs - selfMs;
  if (nestedMs <= coveredMs + ROUNDING_MS) return 0;
  const dicts = nested.map((found) => found.dict);
  const share = strayTime.shareIn(dict, dicts);
  if (share !== undefined) return share * nestedMs;
  // With no spans to look at, as in a plain tree: if it never had a child, and the nested time fits, that ran inside.
  return coveredMs <= ROUNDING_MS && nestedMs <= sumMs ? nestedMs : 0;
}
