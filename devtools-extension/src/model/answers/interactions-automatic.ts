// Reads the interactions of `auto:browser`, whose shape is in the SDK's protocol/browser-tree.ts.
import { CALLS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import type { Place } from 'json-tracer/internal/protocol/report';
import * as v from 'valibot';
import type { Field } from '../history/field.ts';
import { placeOf } from './call-path.ts';
import type { Interaction, InteractionWork } from './interaction.ts';
import { type PageSight, traceNameOf } from './page-sight.ts';
import { Period } from './period.ts';
import { countsIn } from './renders.ts';

const Figure = v.pipe(v.number(), v.finite());

/** The tree is whatever the page sent, so a list that is not as it should be reads as empty. */
function listOf<Entries extends v.ObjectEntries>(entries: Entries) {
  return v.fallback(v.array(v.object(entries)), []);
}

const WorkSchema = v.object({
  settledMs: v.fallback(Figure, 0),
  functions: listOf({ id: v.string(), calls: Figure, selfMs: v.nullable(Figure) }),
  renders: listOf({ id: v.string(), mounts: Figure, updates: Figure, needless: Figure, selfMs: v.nullable(Figure) }),
  requests: listOf({
    name: v.string(),
    startMs: Figure,
    ms: Figure,
    outcome: v.picklist(['ok', 'httpError', 'networkError', 'unknown']),
    status: Figure,
  }),
});

/** `page` has the functions' names and places. */
export function automaticInteraction(
  dict: Field,
  period: Period,
  page: readonly PageSight[],
  values: boolean,
): Interaction | undefined {
  const count = period.gain(dict, 'count');
  const earlierCount = (period.number(dict, 'count') ?? 0) - count;
  const runs = period.dicts(dict.children?.get('runs')).filter(({ key }) => Number(key) > earlierCount);
  const [worst] = runs.map((run) => phasesOf(run, period)).sort((a, b) => b.worstMs - a.worstMs);
  if (!count || !worst) return undefined;

  const { run, ...phases } = worst;
  const label = period.text(dict, '$label');
  const labelled = label === undefined ? dict.key : `${period.text(dict, 'action')} "${label}"`;
  const work = (): InteractionWork => {
    const { functions, ...rest } = v.parse(WorkSchema, run.valueAt(period.moment) ?? {});
    return { ...rest, functions: functions.map(({ id, ...figures }) => ({ ...functionPlace(page, id), ...figures })) };
  };
  const needless = countsIn([{ dict, period }], 'needless');
  return { id: labelled, name: values ? labelled : dict.key, count, ...phases, needless, work };
}

function phasesOf(
  run: Field,
  period: Period,
): { run: Field } & Omit<Interaction, 'id' | 'name' | 'count' | 'needless' | 'work'> {
  const ms = (key: string): number => Math.max(0, period.number(run, key) ?? 0);
  const [delayMs, handlersMs, paintMs] = [ms('delayMs'), ms('handlersMs'), ms('paintMs')];
  return { run, worstMs: delayMs + handlersMs + paintMs, delayMs, handlersMs, paintMs };
}

function functionPlace(page: readonly PageSight[], id: string): Place {
  for (const sight of page) {
    const fields = sight.model.history.root.children?.get('functions')?.children?.get(id);
    const period = new Period(sight.moment);
    const name = fields && traceNameOf(sight) === CALLS_TRACE ? period.text(fields, 'name') : undefined;
    if (!fields || name === undefined) continue;
    return placeOf({ id, name, file: period.text(fields, 'file'), line: period.number(fields, 'line') });
  }
  return { id, name: id };
}
