import { useCallback } from 'react';
import { changedLately, sortKeyOf, type TreeColumn } from '../../model/views/columns.ts';
import { buildRows, type Row, type Rows } from '../../model/views/rows.ts';
import type { Sight } from '../../model/views/series.ts';
import { usePanel } from '../state/context.ts';
import { usePaced } from '../state/use-paced.ts';
import { useQuery } from '../state/use-query.ts';
import type { Ordering } from '../ui/use-steady-order.ts';

/** The tree's rows. Cells read their own values, so the list is rebuilt only when rows may have come, gone or moved. */
export function useRows(sight: Sight, ordering: Ordering): readonly Row[] {
  const { query } = useQuery();
  const expansion = usePanel((state) => state.settings.expansion);
  const filterExpansion = usePanel((state) => state.filterExpansion);
  const changingOnly = usePanel((state) => state.changingOnly);
  const isSorted = usePanel((state) => !!state.settings.sort);
  const slowSight = usePanel((state) => state.slowSight);

  const compute = useCallback(
    (at: Sight): Rows => {
      const hasChanged = changingOnly ? changedLately(at) : undefined;
      const sort = (rows: Row[]): Row[] =>
        ordering.arrange(
          rows,
          ({ field }) => field,
          ({ field }, column) => sortKeyOf(column as TreeColumn, field, at),
        );
      ordering.begin();
      return buildRows(at.model.history.root, {
        moment: at.moment,
        expansion,
        filterExpansion,
        query,
        isChanging: hasChanged && ((field) => hasChanged(field) || ordering.holds(field)),
        sort: isSorted || changingOnly ? sort : undefined,
      });
    },
    [expansion, filterExpansion, query, changingOnly, isSorted, ordering],
  );

  const newsOf = ({ opened }: Rows): string => {
    const reshaped = opened.reduce((latest, { touched }) => Math.max(latest, touched), sight.model.history.reshaped);
    const valuesChanged = (isSorted || changingOnly || query) && slowSight?.moment;
    const timePassed = (isSorted || changingOnly) && slowSight?.nowMs;
    // The model may be a batch ahead of the sight.
    return `${Math.min(sight.moment, reshaped)} ${valuesChanged} ${timePassed}`;
  };
  return usePaced(compute, sight, newsOf).list;
}
