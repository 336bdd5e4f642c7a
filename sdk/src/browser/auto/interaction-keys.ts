import type { Interaction } from './interaction.js';

/** Each row of a list may have a label of its own. Past this many, controls are told apart by their role alone. */
const MAX_KEYS = 200;

export interface InteractionKey {
  /** Holds nothing of the label, which must be easy to leave behind. */
  readonly key: string;
  readonly action: string;
  readonly label: string | undefined;
}

/** Decides which interactions are runs of the same one. */
export class InteractionKeys {
  readonly #byName = new Map<string, InteractionKey>();
  readonly #taken = new Set<string>();
  /** "3 in cart" is the same button when it says "4 in cart". */
  readonly #byElement = new WeakMap<Element, InteractionKey>();

  of(interaction: Interaction): InteractionKey {
    const element = interaction.element?.deref();
    const last = element && this.#byElement.get(element);
    const isAsBefore =
      last?.action === interaction.action && withoutNumbers(last.label) === withoutNumbers(interaction.label);
    const key = isAsBefore ? last : this.#byItsName(interaction);
    if (element) this.#byElement.set(element, key);
    return key;
  }

  #byItsName({ action, label, elementId }: Interaction): InteractionKey {
    const withId = elementId ? `${action}#${elementId}` : action;
    const name = label === undefined ? withId : `${action} "${label}"`;
    const known = this.#byName.get(name);
    if (known) return known;
    if (this.#byName.size >= MAX_KEYS) return { key: `${action} (other)`, action, label: undefined };

    let key = withId;
    for (let order = 2; this.#taken.has(key); order++) key = `${withId} (${order})`;
    const made = { key, action, label };
    this.#taken.add(key);
    this.#byName.set(name, made);
    return made;
  }
}

function withoutNumbers(label: string | undefined): string | undefined {
  return label?.replace(/\d+/g, '0');
}
