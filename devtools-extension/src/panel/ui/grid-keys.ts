import type { KeyboardEvent } from 'react';
import type { Fold } from '../../model/views/expansion.ts';

export interface GridRow {
  /** 1 at the top. */
  readonly depth: number;
  readonly expandable?: boolean;
  readonly expanded?: boolean;
}

/** The fold that opens or closes a row, and with Alt or Shift all below it too. */
export function foldFor(open: boolean, { altKey, shiftKey }: { altKey: boolean; shiftKey: boolean }): Fold {
  return `${open ? 'open' : 'closed'}${altKey || shiftKey ? '-all' : ''}`;
}

/** What a key does in a tree grid whose row `index` is selected: go to another row, or fold this one. */
export function gridKey(
  event: KeyboardEvent,
  rows: readonly GridRow[],
  index: number,
  page: number,
): number | Fold | undefined {
  const row = rows[index];
  const isWhole = event.altKey || event.shiftKey;
  switch (event.key) {
    case 'ArrowDown':
      return index + 1;
    case 'ArrowUp':
      return index - 1;
    case 'PageDown':
      return index + page;
    case 'PageUp':
      return index - page;
    case 'Home':
      return 0;
    case 'End':
      return rows.length - 1;
    case 'Enter':
      return row?.expandable ? foldFor(!row.expanded, event) : index;
    case 'ArrowRight':
      if (!row?.expandable) return index;
      return row.expanded && !isWhole ? index + 1 : foldFor(true, event);
    case 'ArrowLeft':
      if (row?.expandable && (row.expanded || isWhole)) return foldFor(false, event);
      return row && row.depth > 1 ? rows.findLastIndex(({ depth }, i) => i < index && depth < row.depth) : index;
    default:
      return undefined;
  }
}
