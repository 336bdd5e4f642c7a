import { type CSSProperties, type ReactNode, useCallback, useState } from 'react';
import { type Expansion, withFold } from '../../model/views/expansion.ts';
import { formatCount, formatDuration } from '../../model/views/format.ts';
import { keyText } from '../../model/views/preview.ts';
import {
  byKey,
  PROFILE_FIGURES,
  type ProfileFigures,
  type ProfileNode,
  tallyRange,
  tallyTree,
  topDown,
} from '../../model/views/profile.ts';
import { profileRows } from '../../model/views/profile-rows.ts';
import type { Sight } from '../../model/views/series.ts';
import type { Sort } from '../../model/views/sort.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { usePaced } from '../state/use-paced.ts';
import { useQuery } from '../state/use-query.ts';
import { reveal } from '../state/view-actions.ts';
import { ClockNote } from '../timeline/clock-note.tsx';
import { NoSpans } from '../timeline/no-spans.tsx';
import { RangeNote } from '../timeline/range-note.tsx';
import bar from '../ui/bar.module.css';
import { Button } from '../ui/button.tsx';
import { Empty } from '../ui/empty.tsx';
import { type Column, Grid, Twisty } from '../ui/grid.tsx';
import { PathLabel } from '../ui/path-label.tsx';
import { useSteadyOrder } from '../ui/use-steady-order.ts';
import styles from './profile.module.css';

type Figure = keyof ProfileFigures;

const HINTS: Partial<Record<Figure, string>> = {
  self: 'The time that no child span covered',
  errors: 'Spans that threw or were rejected',
};

const COLUMNS: Column<string>[] = [
  { id: 'name', title: 'Span', className: styles.name, isText: true },
  ...PROFILE_FIGURES.map((id) => ({
    id,
    title: id.replace(/^[^p]/, (letter) => letter.toUpperCase()),
    hint: HINTS[id],
    className: id === 'total' || id === 'self' ? styles.meter : styles.figure,
  })),
];

const BY_TOTAL: Sort = { column: 'total', descending: true };
const BY_SELF: Sort = { column: 'self', descending: true };

export function ProfileView({ sight }: { sight: Sight }): ReactNode {
  const store = usePanelStore();
  const isByKey = usePanel((state) => state.profileByKey);
  const range = usePanel((state) => state.range);
  const sort = usePanel((state) => state.profileSort) ?? (isByKey ? BY_SELF : BY_TOTAL);
  const selectedId = usePanel((state) => state.selectedId);
  const { query } = useQuery();
  const [expansion, setExpansion] = useState<Expansion>(new Map());
  const ordering = useSteadyOrder(sort);

  const compute = useCallback(
    ({ model, moment }: Sight) => {
      const nodes = (isByKey ? byKey : topDown)(
        range ? tallyRange(model.spans, range) : tallyTree(model.history.root, moment),
      );
      const keyOf = (node: ProfileNode, column: string): string | number =>
        column === 'name' ? node.name : node.figures[column as Figure];
      ordering.begin();
      const rows = profileRows(nodes, expansion, query, (siblings) =>
        ordering.arrange(siblings, ({ id }) => id, keyOf),
      );
      return { rows, longest: nodes.reduce((most, { figures }) => Math.max(most, figures.total), 0) };
    },
    [isByKey, range, expansion, query, ordering],
  );
  const { rows, longest } = usePaced(compute, sight, () => sight.moment);

  return (
    <>
      <div className={bar.bar}>
        <Button label="Top-down" aria-pressed={!isByKey} onClick={() => store.setState({ profileByKey: false })} />
        <Button label="By key" aria-pressed={isByKey} onClick={() => store.setState({ profileByKey: true })} />
        <RangeNote otherwise="Whole trace. Drag on the timeline to profile a range." />
      </div>
      {rows.length > 0 && (
        <Grid
          label="Profile"
          className={styles.grid}
          columns={COLUMNS}
          rows={rows}
          idOf={({ node }) => node.id}
          cellsOf={({ node }) => <Cells node={node} longest={longest} />}
          selectedIndex={rows.findIndex(({ node }) => node.field.id === selectedId)}
          onSelect={({ node }) => reveal(store, node.field.id)}
          onFold={({ node }, how) => setExpansion(withFold(expansion, node.id, how))}
          sort={sort}
          onSort={(next) => store.setState({ profileSort: next ?? { ...sort, descending: !sort.descending } })}
          onPoint={ordering.onPoint}
        />
      )}
      {!rows.length &&
        (query || range ? <Empty title={query ? 'No span matches' : 'No span in this range'} /> : <NoSpans />)}
      <ClockNote />
    </>
  );
}

function Cells({ node: { name, figures }, longest }: { node: ProfileNode; longest: number }): ReactNode {
  return (
    <>
      <th scope="row" className={styles.name}>
        <Twisty />
        <PathLabel path={keyText(name)} />
      </th>
      {PROFILE_FIGURES.map((figure, index) => (
        <td
          key={figure}
          className={`${COLUMNS[index + 1]?.className} ${figure === 'errors' && figures.errors ? styles.failing : ''}`}
          style={{ '--share': figures[figure] / longest || 0 } as CSSProperties}
        >
          {(figure === 'calls' || figure === 'errors' ? formatCount : formatDuration)(figures[figure])}
        </td>
      ))}
    </>
  );
}
