import type { DecodedPatch } from './decode-patch.ts';
import { ABSENT, DICT, type Field, type State } from './field.ts';
import { DistributionLayer, ListLayer } from './layers.ts';

/** The state that a patch gives each field that it concerns, worked out before anything is changed. */
class Plan {
  readonly fields: Field[] = [];
  readonly states: State[] = [];

  stateOf(field: Field): State {
    return this.#has(field) ? this.states[field.planIndex] : field.state;
  }

  put(field: Field, state: State): void {
    if (field.children && this.stateOf(field) === DICT) this.clearBelow(field);
    if (!this.#has(field)) field.planIndex = this.fields.push(field) - 1;
    this.states[field.planIndex] = state;
  }

  clearBelow(field: Field): void {
    for (const child of field.children?.values() ?? []) if (this.stateOf(child) !== ABSENT) this.put(child, ABSENT);
  }

  #has(field: Field): boolean {
    return field.planIndex < this.fields.length && this.fields[field.planIndex] === field;
  }
}

/** `fields` are the patch's paths. Everything below `clear` goes first. Throws if the patch does not fit the tree. */
export function planOf(patch: DecodedPatch, fields: readonly Field[], clear: Field | undefined): Plan {
  const plan = new Plan();
  const writable = (path: number): Field => {
    const field = fields[path] as Field;
    if (plan.stateOf(field.parent as Field) === DICT) return field;
    throw new Error(`the parent of ${field.label.slice(0, 80)} is not a dict`);
  };

  if (clear) plan.clearBelow(clear);
  for (const path of patch.removed) plan.put(fields[path] as Field, ABSENT);
  for (const path of patch.dicts) plan.put(writable(path), DICT);
  for (let i = 0; i < patch.values.length; i += 2) plan.put(writable(patch.values[i] as number), patch.values[i + 1]);
  for (const [path, start, length, items] of patch.lists) {
    const field = writable(path);
    const below = plan.stateOf(field);
    plan.put(field, ListLayer.over(below instanceof ListLayer ? below : undefined, items, start, length));
  }
  for (const [path, figures, buckets] of patch.distributions) {
    const field = writable(path);
    const below = plan.stateOf(field);
    plan.put(field, DistributionLayer.over(below instanceof DistributionLayer ? below : undefined, buckets, figures));
  }
  return plan;
}
