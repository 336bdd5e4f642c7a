import { type CSSProperties, type ReactNode, useMemo, useState } from 'react';
import { type FunctionRow, rankedRows, treeRows } from '../../model/answers/function-rows.ts';
import type { Profile } from '../../model/answers/profile.ts';
import { type Expansion, withFold } from '../../model/views/expansion.ts';
import type { Sort } from '../../model/views/sort.ts';
import { SourceLink } from '../source/source-link.tsx';
import { usePanel, usePanelStore } from '../state/context.ts';
import { useQuery } from '../state/use-query.ts';
import { selectFunction } from '../state/view-actions.ts';
import { Empty } from '../ui/empty.tsx';
import { Grid, Twisty } from '../ui/grid.tsx';
import { useSteadyOrder } from '../ui/use-steady-order.ts';
import { type Layout, layoutOf, sortKeyOf } from './columns.ts';
import { FunctionName } from './function-name.tsx';
import styles from './functions.module.css';

/** One row for each function, or with `isTree` for each of their paths. */
export function FunctionsTable({ profile, isTree }: { profile: Profile; isTree: boolean }): ReactNode {
  const store = usePanelStore();
  const selectedFunction = usePanel((state) => state.selectedFunction);
  const pickedSort = usePanel((state) => state.functionsSort);
  const { query } = useQuery();
  const [expansion, setExpansion] = useState<Expansion>(new Map());
  const [clicked, setClicked] = useState<{ rowId: string; functionId: string | undefined }>();

  const layout = useMemo(() => layoutOf(profile, isTree), [profile, isTree]);
  const defaultColumn = layout.rankedBy.id;
  const defaultSort = useMemo((): Sort => ({ column: defaultColumn, descending: true }), [defaultColumn]);
  const sort = pickedSort && layout.columns.some(({ id }) => id === pickedSort.column) ? pickedSort : defaultSort;
  const ordering = useSteadyOrder(sort);

  const { rows, largest } = useMemo(() => {
    const arrange = <Row extends FunctionRow>(siblings: Row[]): Row[] =>
      ordering.arrange(
        siblings,
        ({ id }) => id,
        (row, column) => sortKeyOf(layout, row, column),
      );
    ordering.begin();
    const rows = isTree ? treeRows(profile, expansion, query, arrange) : rankedRows(profile, query, arrange);
    return { rows, largest: rows.reduce((most, { figures }) => Math.max(most, layout.rankedBy.read(figures) ?? 0), 0) };
  }, [profile, isTree, layout, expansion, query, ordering]);

  if (!rows.length) return <Empty title="Nothing matches the filter" />;
  // A function may have many rows in the tree, and a starter has a row but no details.
  const clickedId = clicked?.functionId === selectedFunction ? clicked?.rowId : undefined;
  const isSelected = (row: FunctionRow): boolean =>
    clickedId === undefined ? row.site.id === selectedFunction : row.id === clickedId;
  return (
    <Grid
      label="Functions"
      columns={layout.columns}
      rows={rows}
      idOf={({ id }) => id}
      cellsOf={(row) => <Cells row={row} layout={layout} largest={largest} isTree={isTree} />}
      selectedIndex={rows.findIndex(isSelected)}
      onSelect={({ id, site }) => {
        const functionId = site.kind === 'starter' ? undefined : site.id;
        setClicked({ rowId: id, functionId });
        selectFunction(store, functionId);
      }}
      onFold={({ id }, how) => setExpansion(withFold(expansion, id, how))}
      sort={sort}
      onSort={(functionsSort) => store.setState({ functionsSort })}
      onPoint={ordering.onPoint}
    />
  );
}

interface CellsProps {
  readonly row: FunctionRow;
  readonly layout: Layout;
  /** The value that fills the meter. */
  readonly largest: number;
  readonly isTree: boolean;
}

function Cells({ row: { name, site, figures }, layout, largest, isTree }: CellsProps): ReactNode {
  const tag = site.kind === 'span' && layout.columns[0]?.title !== 'Span' ? 'span' : undefined;
  return (
    <>
      <th scope="row" className={styles.name}>
        {isTree && <Twisty />}
        <FunctionName name={name} site={site} tag={tag} />
      </th>
      {layout.figures.map((column) => {
        const isRank = column === layout.rankedBy;
        const value = column.read(figures) ?? Number.NaN;
        const isBlank = site.kind === 'starter' && !isRank;
        const tone = column.id === 'errors' && value ? styles.failing : '';
        return (
          <td
            key={column.id}
            className={`${column.className} ${isRank ? styles.meter : ''} ${value ? tone : styles.none}`}
            style={isRank ? ({ '--share': value / largest || 0 } as CSSProperties) : undefined}
          >
            {isBlank ? '' : column.format(value)}
          </td>
        );
      })}
      {layout.hasSource && (
        <td className={`${styles.source} ${styles.none}`}>{site.trace ?? <SourceLink isInGrid place={site} />}</td>
      )}
    </>
  );
}
