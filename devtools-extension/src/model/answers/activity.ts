import type { Interaction } from './interaction.ts';
import { interactionsOf } from './interactions.ts';
import type { PageSight } from './page-sight.ts';
import { type ComponentRenders, rendersOf } from './renders.ts';
import { type Vital, vitalsOf } from './vitals.ts';

/** What the user did in a page and what React rendered, which each explain the other. */
export interface Activity {
  readonly components: readonly ComponentRenders[];
  readonly interactions: readonly Interaction[];
  readonly vitals: readonly Vital[];
  component(id: string): ComponentRenders | undefined;
  /** The interactions in which a component updated needlessly, most often first. */
  needlessIn(id: string): { readonly interaction: Interaction; readonly updates: number }[];
}

export function activityOf(page: readonly PageSight[]): Activity {
  const components = rendersOf(page);
  const byId = new Map(components.map((component) => [component.id, component]));
  const interactions = interactionsOf(page, { values: true });
  return {
    components,
    interactions,
    vitals: vitalsOf(page),
    component: (id) => byId.get(id),
    needlessIn: (id) =>
      interactions
        .map((interaction) => ({ interaction, updates: interaction.needless.get(id) ?? 0 }))
        .filter(({ updates }) => updates > 0)
        .sort((a, b) => b.updates - a.updates),
  };
}
