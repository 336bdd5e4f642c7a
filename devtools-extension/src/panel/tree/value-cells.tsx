import { memo, type ReactNode } from 'react';
import { DICT, type State } from '../../model/history/field.ts';
import type { History } from '../../model/history/history.ts';
import { replacedAt } from '../../model/views/changes.ts';
import { formatDuration, formatNumber, plural } from '../../model/views/format.ts';
import { brief, keyText, preview, previewDict, timingAt } from '../../model/views/preview.ts';
import type { Row } from '../../model/views/rows.ts';
import { withUnit } from '../../model/views/units.ts';
import { Twisty } from '../ui/grid.tsx';
import { OldToNew, Value } from '../ui/value.tsx';
import styles from './tree.module.css';

/** How lately a row has changed, if it has. */
export type Flash = 'fresh' | 'fading' | undefined;

interface Props {
  readonly row: Row;
  readonly moment: number;
  readonly flash: Flash;
  /** Given when the user looks at one batch, whose changes then show as old → new. */
  readonly changesIn: History | undefined;
}

/** A row's key and value. */
export const ValueCells = memo(function ValueCells({ row, moment, flash, changesIn }: Props): ReactNode {
  const { field, part, expanded } = row;
  const state = row.stateAt(moment);
  const Name = row.matched ? 'mark' : 'span';
  const before = changesIn && !part && state !== DICT ? replacedAt(field, changesIn, moment) : undefined;
  const timing = state === DICT ? timingAt(field, moment)?.figures : undefined;
  const mean = timing ? `mean ${formatDuration(timing.sum / timing.count)}` : '';
  const text =
    state === DICT ? `${mean} ${expanded ? '' : previewDict(field, moment)}`.trim() : textOf(row, state, expanded);
  return (
    <>
      <th scope="row" className={styles.key} title={row.label.slice(0, 500)}>
        <Twisty />
        <Name className={part ? styles.part : styles.name}>{keyText(row.key)}</Name>
      </th>
      <td className={styles.value}>
        <span className={`${styles.flashes} ${flash ? styles[flash] : ''}`}>
          {before ? (
            <OldToNew field={field} before={before.state} after={state} />
          ) : (
            <Value state={state} text={text} />
          )}
          {timing?.errors ? <span className={styles.failures}> {plural(timing.errors, 'error')}</span> : null}
        </span>
      </td>
    </>
  );
});

function textOf(row: Row, state: State, expanded: boolean): string {
  if (typeof state === 'number') return withUnit(row, state) ?? formatNumber(state);
  return expanded ? brief(state) : preview(state, row.key);
}
