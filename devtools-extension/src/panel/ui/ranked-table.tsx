import { type CSSProperties, type ReactNode, useMemo, useState } from 'react';
import { filterItems } from '../../model/views/filter.ts';
import type { Sort, SortKey } from '../../model/views/sort.ts';
import { useQuery } from '../state/use-query.ts';
import { Empty } from './empty.tsx';
import { type Column, Grid } from './grid.tsx';
import styles from './ranked-table.module.css';
import { useSteadyOrder } from './use-steady-order.ts';

export interface RankedColumn<Item> extends Column<string> {
  keyOf(item: Item): SortKey;
  cellOf(item: Item): ReactNode;
}

interface Props<Item> {
  readonly label: string;
  /** The first holds the rows' names. The filter looks at those with `isText`. */
  readonly columns: readonly RankedColumn<Item>[];
  /** Largest `rankedBy` first. */
  readonly items: readonly Item[];
  readonly rankedBy: RankedColumn<Item>;
  readonly selectedId: string | undefined;
  onSelect(id: string): void;
}

/** A flat table that can be sorted and filtered, with a meter in the column that it is ranked by. */
export function RankedTable<Item extends { readonly id: string }>(props: Props<Item>): ReactNode {
  const { label, columns, items, rankedBy, selectedId, onSelect } = props;
  const { query } = useQuery();
  const [pickedSort, setPickedSort] = useState<Sort>();
  const ranking = useMemo((): Sort => ({ column: rankedBy.id, descending: true }), [rankedBy]);
  const sort = pickedSort && columns.some(({ id }) => id === pickedSort.column) ? pickedSort : ranking;
  const ordering = useSteadyOrder(sort);

  const rows = useMemo(() => {
    const keyIn = (item: Item, id: string): SortKey => columns.find((column) => column.id === id)?.keyOf(item);
    const textsOf = (item: Item): string[] =>
      columns.flatMap(({ isText, keyOf }) => (isText ? `${keyOf(item) ?? ''}` : []));
    ordering.begin();
    const sorted = ordering.arrange([...items], ({ id }) => id, keyIn);
    return filterItems(sorted, query, textsOf).map((item) => ({ item, depth: 1 }));
  }, [items, columns, query, ordering]);
  if (!rows.length) return <Empty title="Nothing matches the filter" />;

  const sizeOf = (item: Item | undefined): number => Number(item && rankedBy.keyOf(item));
  const cellOf = (item: Item, column: RankedColumn<Item>): ReactNode => {
    const isRank = column === rankedBy;
    const classes = [column.className, isRank && styles.meter, !column.keyOf(item) && styles.none];
    const style = isRank ? ({ '--share': sizeOf(item) / sizeOf(items[0]) || 0 } as CSSProperties) : undefined;
    const Cell = column === columns[0] ? 'th' : 'td';
    return (
      <Cell
        key={column.id}
        scope={Cell === 'th' ? 'row' : undefined}
        className={classes.filter(Boolean).join(' ')}
        style={style}
      >
        {column.cellOf(item)}
      </Cell>
    );
  };
  return (
    <Grid
      label={label}
      columns={columns}
      rows={rows}
      idOf={({ item }) => item.id}
      cellsOf={({ item }) => columns.map((column) => cellOf(item, column))}
      selectedIndex={rows.findIndex(({ item }) => item.id === selectedId)}
      onSelect={({ item }) => onSelect(item.id)}
      sort={sort}
      onSort={setPickedSort}
      onPoint={ordering.onPoint}
    />
  );
}
