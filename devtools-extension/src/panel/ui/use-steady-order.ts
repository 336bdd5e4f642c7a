import { useMemo, useRef, useState } from 'react';
import { type Sort, type SortKey, SteadyOrder, sortBy } from '../../model/views/sort.ts';

export interface Ordering {
  /** For the grid. */
  onPoint(isOver: boolean): void;
  /** Call it before each pass over the rows. */
  begin(): void;
  /** Whether a row must stay, because it is on show and the pointer is over the grid. */
  holds(id: unknown): boolean;
  /** Sorts one list of siblings. With no sort, they stay as they are. */
  arrange<T>(items: T[], idOf: (item: T) => unknown, keyOf: (item: T, column: string) => SortKey): T[];
}

/** Orders a live grid's rows by `sort`, except under the pointer. It is a new object when they need sorting afresh. */
export function useSteadyOrder(sort: Sort | undefined): Ordering {
  const isPointedAt = useRef(false);
  const [order, setOrder] = useState(() => new SteadyOrder());
  return useMemo(() => {
    let hasBegun = false;
    return {
      onPoint(isOver) {
        isPointedAt.current = isOver;
        if (!isOver && order.isHolding) setOrder(new SteadyOrder());
      },
      begin() {
        order.begin(hasBegun && isPointedAt.current);
        hasBegun = true;
      },
      holds: (id) => order.holds(id),
      arrange: (items, idOf, keyOf) =>
        order.arrange(sort ? sortBy(items, (item) => keyOf(item, sort.column), sort.descending) : items, idOf),
    };
  }, [sort, order]);
}
