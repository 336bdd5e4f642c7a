// Reads the interactions that `traceBrowser` wrote. Their dicts hold only sums, so the worst one is found in the spans.
import type { InteractionRequest } from 'json-tracer/internal/protocol/browser-tree';
import type { Field } from '../history/field.ts';
import type { SpanStore } from '../spans/span-store.ts';
import { timingAt } from '../views/preview.ts';
import type { Range } from '../views/range.ts';
import { placeOf } from './call-path.ts';
import { durationsOf } from './durations.ts';
import type { Interaction, InteractionWork } from './interaction.ts';
import type { PageSight } from './page-sight.ts';
import type { Period } from './period.ts';
import { profileOf } from './profile.ts';

const PHASES = ['inputDelay', 'handlers', 'presentation'];

/** What `traceBrowser` times by itself, which is none of the app's functions. */
const SIGNALS = ['interactions', 'longFrames', 'resources'];

type Phases = [delayMs: number, handlersMs: number, paintMs: number];

export function isInteractionDict({ children }: Field): boolean {
  return PHASES.every((phase) => children?.has(phase));
}

/** The interactions in the dict `parent` of one trace of `page`. */
export function handWrittenInteractions(
  parent: Field,
  period: Period,
  sight: PageSight,
  page: readonly PageSight[],
): Interaction[] {
  const { spans, history } = sight.model;
  const serials = spansBelow(spans, parent);
  return period.dicts(parent).flatMap((dict) => {
    const timed = isInteractionDict(dict) ? period.timed(dict) : undefined;
    if (!timed?.count) return [];
    // The trace may have gone on since the moment on show.
    const later = (timingAt(dict, history.last)?.figures.count ?? 0) - timed.samples.later.figures.count;
    const all = serials.filter((serial) => spans.field(serial) === dict);
    const own = all.slice(0, Math.max(0, all.length - Math.max(0, later))).slice(-timed.count);
    const [worst] = own.length === timed.count ? own.sort((a, b) => msOf(spans, b) - msOf(spans, a)) : [];

    const worstMs = worst === undefined ? durationsOf([timed.samples]).quantile(1) : msOf(spans, worst);
    const [delayMs, handlersMs, paintMs] =
      worst === undefined ? usualPhases(dict, period, worstMs / timed.sumMs) : phasesOf(spans, worst, serials);
    const range = worst === undefined ? undefined : { fromMs: spans.startMs(worst), toMs: spans.endMs(worst) };
    const work = (): InteractionWork => ({
      settledMs: undefined,
      functions: range ? spansIn(range, parent.parent as Field, sight, page) : [],
      renders: [],
      requests: range ? requestsIn(range, parent.parent as Field, spans) : [],
    });
    const { key } = dict;
    return { id: key, name: key, count: timed.count, worstMs, delayMs, handlersMs, paintMs, needless: new Map(), work };
  });
}

/** The spans one or two levels below `parent`, oldest first. */
function spansBelow(spans: SpanStore, parent: Field | undefined): number[] {
  const serials: number[] = [];
  for (let serial = spans.first; parent && serial < spans.next; serial++) {
    const above = spans.field(serial).parent;
    if (above === parent || above?.parent === parent) serials.push(serial);
  }
  return serials;
}

function msOf(spans: SpanStore, serial: number): number {
  return spans.endMs(serial) - spans.startMs(serial);
}

function phasesOf(spans: SpanStore, serial: number, candidates: readonly number[]): Phases {
  const children = candidates.filter((child) => spans.parentId(child) === spans.id(serial));
  return PHASES.map((phase) => {
    const child = children.find((each) => spans.field(each).key === phase);
    return child === undefined ? 0 : msOf(spans, child);
  }) as Phases;
}

/** Where its span is gone, as in a plain tree, the worst one is split as all of them were together. */
function usualPhases(dict: Field, period: Period, share: number): Phases {
  return PHASES.map((phase) => (period.timed(dict.children?.get(phase) as Field)?.sumMs ?? 0) * share || 0) as Phases;
}

function spansIn(
  range: Range,
  browser: Field,
  { model }: PageSight,
  page: readonly PageSight[],
): InteractionWork['functions'] {
  const isSignal = (fieldId = ''): boolean => SIGNALS.some((key) => `${fieldId}/`.startsWith(`${browser.id}/${key}/`));
  // A range is on the clock of one frame.
  const sights = page.filter((other) => other.model.originMs === model.originMs);
  return [...profileOf(sights, { range }).functions.values()]
    .filter(({ site, paths }) => site.trace !== model.name || !isSignal(paths[0]?.fieldId))
    .map(({ site, calls, selfMs }) => ({ ...placeOf(site), calls, selfMs }))
    .sort((a, b) => (b.selfMs ?? 0) - (a.selfMs ?? 0));
}

function requestsIn({ fromMs, toMs }: Range, browser: Field, spans: SpanStore): InteractionRequest[] {
  return spansBelow(spans, browser.children?.get('resources'))
    .filter((serial) => spans.startMs(serial) >= fromMs && spans.startMs(serial) <= toMs)
    .map((serial) => ({
      name: spans.field(serial).key,
      startMs: spans.startMs(serial) - fromMs,
      ms: msOf(spans, serial),
      outcome: spans.failed(serial) ? 'networkError' : 'unknown',
      status: 0,
    }));
}
