import { BROWSER_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import type { InteractionReport } from 'json-tracer/internal/protocol/report';
import type { Field } from '../history/field.ts';
import type { Sight } from '../views/series.ts';
import { automaticOrOwn } from './automatic-or-own.ts';
import type { Interaction } from './interaction.ts';
import { automaticInteraction } from './interactions-automatic.ts';
import { handWrittenInteractions, isInteractionDict } from './interactions-by-hand.ts';
import { NamedDicts } from './named-dicts.ts';
import { earlierSight, type PageSight, traceNameOf } from './page-sight.ts';
import { Period } from './period.ts';
import { roundMs } from './round-ms.ts';
import { vitalsOf } from './vitals.ts';

interface Options {
  /** Whether names may hold the controls' text, which is the user's data. */
  readonly values?: boolean | undefined;
  readonly since?: readonly Sight[] | undefined;
}

const interactionDicts = new NamedDicts('interactions');

/** Whether the page's interactions are being recorded, by the plugin or by `traceBrowser`. */
export function hasInteractions(sights: readonly PageSight[]): boolean {
  if (sights.some(isAutomatic) || vitalsOf(sights).length) return true;
  const parents = automaticOrOwn(sights, BROWSER_TRACE).flatMap(({ model }) => interactionDicts.in(model));
  return parents.some(holdsInteractions);
}

/** The interactions in all of a page's frames, the slowest first. */
export function interactionsOf(sights: readonly PageSight[], { values = false, since }: Options = {}): Interaction[] {
  const all = automaticOrOwn(sights, BROWSER_TRACE).flatMap((sight) => {
    const period = new Period(sight.moment, earlierSight(sight, since)?.moment);
    return interactionDicts.in(sight.model).flatMap((parent) => {
      if (!isAutomatic(sight))
        return holdsInteractions(parent) ? handWrittenInteractions(parent, period, sight, sights) : [];
      return period.dicts(parent).flatMap((dict) => automaticInteraction(dict, period, sights, values) ?? []);
    });
  });
  const byId = new Map<string, Interaction>();
  for (const interaction of all.sort((a, b) => b.worstMs - a.worstMs)) {
    const worse = byId.get(interaction.id);
    byId.set(interaction.id, worse ? joined(worse, interaction) : interaction);
  }
  return [...byId.values()];
}

export function interactionReportOf(interaction: Interaction): InteractionReport {
  const { name, count, worstMs, delayMs, handlersMs, paintMs } = interaction;
  return {
    name,
    count,
    worstMs: roundMs(worstMs),
    delayMs: roundMs(delayMs),
    handlersMs: roundMs(handlersMs),
    paintMs: roundMs(paintMs),
    functions: interaction.work().functions.map((row) => ({ ...row, selfMs: roundMs(row.selfMs) })),
  };
}

function isAutomatic(sight: PageSight): boolean {
  return traceNameOf(sight) === BROWSER_TRACE;
}

/** The user may have a dict of that name for something else. */
function holdsInteractions({ children }: Field): boolean {
  const [first] = children?.values() ?? [];
  return !!first && isInteractionDict(first);
}

function joined(worse: Interaction, other: Interaction): Interaction {
  const needless = new Map(worse.needless);
  for (const [id, updates] of other.needless) needless.set(id, (needless.get(id) ?? 0) + updates);
  return { ...worse, count: worse.count + other.count, needless };
}
