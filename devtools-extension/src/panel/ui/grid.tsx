import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
} from 'react';
import type { Fold } from '../../model/views/expansion.ts';
import type { Sort } from '../../model/views/sort.ts';
import styles from './grid.module.css';
import { foldFor, type GridRow, gridKey } from './grid-keys.ts';

const ROW_HEIGHT = 20;

export interface Column<Id extends string> {
  readonly id: Id;
  readonly title: string;
  readonly hint?: string | undefined;
  /** The class that this column's cells have too. */
  readonly className: string | undefined;
  readonly isText?: boolean;
}

interface GridProps<Row extends GridRow, Id extends string> {
  readonly label: string;
  readonly className?: string | undefined;
  readonly columns: readonly Column<Id>[];
  readonly rows: readonly Row[];
  /** A `th` and then `td`s. */
  cellsOf(row: Row): ReactNode;
  idOf(row: Row): string;
  /** -1 for none. */
  readonly selectedIndex: number;
  onSelect(row: Row): void;
  onFold?(row: Row, fold: Fold): void;
  readonly sort?: Sort | undefined;
  /** The column that the rows are ranked by while there is no `sort`. Either one shows at any width. */
  readonly rankedBy?: Id | undefined;
  onSort?(sort: Sort<Id> | undefined): void;
  /** Told when the pointer comes over the rows, and when it is no longer there. */
  onPoint?(isOver: boolean): void;
}

/** An ARIA tree grid that draws only the rows in view. */
export function Grid<Row extends GridRow, Id extends string>(props: GridProps<Row, Id>): ReactNode {
  const {
    label,
    className = '',
    columns,
    rows,
    cellsOf,
    idOf,
    selectedIndex,
    onSelect,
    onFold,
    sort,
    rankedBy,
    onSort,
    onPoint,
  } = props;
  const scroller = useRef<HTMLTableElement>(null);
  const activeId = useId();
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const items = virtualizer.getVirtualItems();
  const selected = rows[selectedIndex];
  const selectedId = selected && idOf(selected);

  // Only a new selection scrolls: the selected row may also move because others came or went.
  const showSelected = useEffectEvent(() => virtualizer.scrollToIndex(selectedIndex));
  useEffect(() => {
    if (selectedId !== undefined) showSelected();
  }, [selectedId]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / ROW_HEIGHT) - 2);
    const action = gridKey(event, rows, selectedIndex, page);
    if (action === undefined) return;
    event.preventDefault();
    const target = typeof action === 'number' ? rows[Math.max(0, Math.min(rows.length - 1, action))] : selected;
    if (target && typeof action === 'number') onSelect(target);
    else if (target && typeof action === 'string') onFold?.(target, action);
  };

  const onClick = (row: Row, event: MouseEvent): void => {
    const target = event.target as Element;
    if (target.closest('button')) return;
    const togglesFold = target.closest(`.${styles.twisty}`) || event.detail === 2;
    if (row.expandable && togglesFold) onFold?.(row, foldFor(!row.expanded, event));
    else onSelect(row);
  };

  const leave = useEffectEvent(() => onPoint?.(false));
  useEffect(() => () => leave(), []);

  return (
    <table
      ref={scroller}
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA allows it on a table, whose parts then need no roles
      role="treegrid"
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={items.some(({ index }) => index === selectedIndex) ? activeId : undefined}
      data-ranked={columns.findIndex(({ id }) => id === (sort?.column ?? rankedBy)) + 1}
      tabIndex={0}
      className={`${styles.grid} ${className}`}
      onKeyDown={onKeyDown}
    >
      <thead className={styles.head}>
        <tr className={styles.row} aria-rowindex={1}>
          {columns.map((column) => (
            <Heading key={column.id} column={column} sort={sort} onSort={onSort} />
          ))}
        </tr>
      </thead>
      <tbody
        className={styles.body}
        style={{ height: rows.length * ROW_HEIGHT }}
        onPointerEnter={() => onPoint?.(true)}
        onPointerLeave={() => onPoint?.(false)}
      >
        {items.map(({ index }) => {
          const row = rows[index] as Row;
          return (
            <tr
              // By place, so that after a filter or a sort the elements are used again and only their text is new.
              key={index}
              id={index === selectedIndex ? activeId : undefined}
              aria-rowindex={index + 2}
              aria-level={row.depth}
              aria-expanded={row.expandable ? !!row.expanded : undefined}
              aria-selected={index === selectedIndex}
              className={styles.row}
              style={{ top: index * ROW_HEIGHT, '--depth': row.depth } as CSSProperties}
              onClick={(event) => onClick(row, event)}
            >
              {cellsOf(row)}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** The indent of a row's first cell, with the arrow if the row can open. */
export function Twisty(): ReactNode {
  return <span className={styles.twisty} />;
}

interface HeadingProps<Id extends string> {
  readonly column: Column<Id>;
  readonly sort: Sort | undefined;
  readonly onSort: ((sort: Sort<Id> | undefined) => void) | undefined;
}

/** Clicks go round: the likelier direction, the other, the view's own order. */
function Heading<Id extends string>({ column, sort, onSort }: HeadingProps<Id>): ReactNode {
  const { id, title, hint, className, isText = false } = column;
  const descending = sort?.column === id ? sort.descending : undefined;
  const next = descending === isText ? undefined : { column: id, descending: !(descending ?? isText) };
  const direction = descending === undefined ? undefined : descending ? 'descending' : 'ascending';
  return (
    <th scope="col" className={className} aria-sort={direction}>
      <button type="button" title={hint} disabled={!onSort} onClick={() => onSort?.(next)}>
        {title}
      </button>
    </th>
  );
}
