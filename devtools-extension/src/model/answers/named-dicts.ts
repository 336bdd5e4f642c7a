import type { Field } from '../history/field.ts';
import type { TraceModel } from '../trace-model.ts';

/** Finds the dicts with one key, wherever the user has put them. It looks only at what has changed since it last did. */
export class NamedDicts {
  readonly #found = new WeakMap<TraceModel, { moment: number; ids: Set<string> }>();

  constructor(private readonly key: string) {}

  /** Those that the history has, at any of its moments. */
  in(model: TraceModel): Field[] {
    const { history } = model;
    const found = this.#found.get(model) ?? { moment: -1, ids: new Set<string>() };
    this.#found.set(model, found);
    if (history.reshaped > found.moment) this.#look(history.root, found.moment, found.ids);
    found.moment = history.last;
    return [...found.ids].flatMap((id) => history.root.find(id) ?? []);
  }

  #look(parent: Field, sinceMoment: number, ids: Set<string>): void {
    for (const child of parent.children?.values() ?? []) {
      if (!child.children || child.touched <= sinceMoment) continue;
      if (child.key === this.key) ids.add(child.id);
      else this.#look(child, sinceMoment, ids);
    }
  }
}
