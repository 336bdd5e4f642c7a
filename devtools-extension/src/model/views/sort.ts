export interface Sort<Column extends string = string> {
  readonly column: Column;
  readonly descending: boolean;
}

export type SortKey = number | string | undefined;

const collator = new Intl.Collator('en', { numeric: true });

/** A sorted copy. Numbers come before text, and items with no key last, in either direction. */
export function sortBy<T>(items: readonly T[], keyOf: (item: T) => SortKey, descending: boolean): T[] {
  const numbers: { item: T; key: number }[] = [];
  const texts: { item: T; key: string }[] = [];
  const rest: T[] = [];
  for (const item of items) {
    const key = keyOf(item);
    if (typeof key === 'string') texts.push({ item, key });
    else if (key === undefined || Number.isNaN(key)) rest.push(item);
    else numbers.push({ item, key });
  }
  const sign = descending ? -1 : 1;
  numbers.sort((a, b) => (a.key === b.key ? 0 : a.key < b.key ? -sign : sign));
  texts.sort((a, b) => sign * collator.compare(a.key, b.key));
  return [...numbers, ...texts].map(({ item }) => item).concat(rest);
}

/** Sorts a live table. While it is `held`, as under the pointer, rows keep their places and new ones go last. */
export class SteadyOrder {
  #ranks = new Map<unknown, number>();
  #held = false;

  get isHolding(): boolean {
    return this.#held && this.#ranks.size > 0;
  }

  /** Starts a pass over the table, which may sort many lists. */
  begin(held: boolean): void {
    this.#held = held;
    if (!held) this.#ranks = new Map();
  }

  /** Whether the row has a place that is being held. */
  holds(id: unknown): boolean {
    return this.#held && this.#ranks.has(id);
  }

  /** `sorted` as it should be shown. */
  arrange<T>(sorted: T[], idOf: (item: T) => unknown): T[] {
    const ranks = this.#ranks;
    for (const item of sorted) if (!this.holds(idOf(item))) ranks.set(idOf(item), ranks.size);
    return this.#held ? sortBy(sorted, (item) => ranks.get(idOf(item)), false) : sorted;
  }
}
