import type { KeptCall } from 'json-tracer/internal/spans/kept-call';
import type { Field } from '../history/field.ts';
import type { TraceModel } from '../trace-model.ts';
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
    for (const dict of parent.children?.values() ?? []) {
      if (!dict.children && !inRange?.has(dict)) continue;
      const figures = inRange ? inRange.get(dict) : period.timed(dict);
      if (figures?.count) found.push({ dict, name: prefix + dict.key, figures });
      else timedDictsIn(dict, `${prefix}${dict.key} › `, found);
    }
    return found;
  };

  const keptIn = (dict: Field, key: '$slowest' | '$failed'): KeptCall[] =>
    period.kept(dict, key).filter(({ span }) => !inRange || inRange.get(dict)?.ids.has(span));

  const pathOf = ({ dict, name, figures }: Found): CallPath => {
    const { key } = dict;
    const site = sites.get(key) ?? {
      kind: 'span',
      id: `span ${JSON.stringify([idScope, key])}`,
      name: key,
      trace: model.name,
    };
    sites.set(key, site);
    tallies.push({ site, calls: figures.count, slowest: keptIn(dict, '$slowest'), failed: keptIn(dict, '$failed') });

    const nested = timedDictsIn(dict);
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
