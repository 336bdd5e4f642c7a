import type { Change, Comparison } from '../../model/answers/comparison.ts';
import { textsOf } from '../../model/answers/function-rows.ts';
import { FLOOR_MS } from '../../model/answers/judge.ts';
import { gainMs } from '../../model/answers/pairs.ts';
import type { Difference } from '../../model/views/compare.ts';
import { filterItems, type Query } from '../../model/views/filter.ts';
import { formatCount } from '../../model/views/format.ts';
import type { SortKey } from '../../model/views/sort.ts';

/** A field of a hand-written trace that differs. */
export interface FieldChange {
  readonly trace: string;
  /** With the trace's name, where the page has several. */
  readonly label: string;
  readonly difference: Difference;
}

export type Section = 'noise' | 'fields';

interface Row {
  readonly id: string;
  readonly depth: number;
}

export type ChangeRow = Row & { readonly kind: 'change'; readonly change: Change };
export type FieldRow = Row & { readonly kind: 'field'; readonly field: FieldChange };
type SectionRow = Row & {
  readonly kind: 'section';
  readonly id: Section;
  readonly title: string;
  readonly expandable: true;
  readonly expanded: boolean;
};
export type CompareRow = ChangeRow | FieldRow | SectionRow;

interface Options {
  readonly query: Query | undefined;
  readonly open: Readonly<Record<Section, boolean>>;
  arrange<Item extends ChangeRow | FieldRow>(rows: Item[]): Item[];
}

/** Of the rows that came or went, those with this share of the total's change explain it, and are not folded away. */
const EXPLAINING_SHARE = 0.1;

/** The real changes, then the noise folded into one row, then the other fields. */
export function compareRows(comparison: Comparison, fields: readonly FieldChange[], options: Options): CompareRow[] {
  const { query, open, arrange } = options;
  const changes = filterItems(comparison.changes, query, ({ place }) => textsOf(place));
  const isNotable = notableIn(comparison);
  const rowsOf = (list: Change[], depth: number): ChangeRow[] =>
    arrange(list.map((change) => ({ kind: 'change', id: `${change.group} ${change.place.id}`, depth, change })));
  const notable = changes.filter(isNotable).sort((a, b) => Math.abs(gainMs(b)) - Math.abs(gainMs(a)));
  const noise = changes.filter((change) => !isNotable(change));
  const wantedFields = filterItems(fields, query, ({ label, difference }) => `${label} ${difference.figure}`.trim());

  const section = (id: Section, title: string, count: number, rows: () => CompareRow[]): CompareRow[] => {
    const expanded = open[id] || !!query;
    const head: SectionRow = { kind: 'section', id, title, depth: 1, expandable: true, expanded };
    return count ? [head, ...(expanded ? rows() : [])] : [];
  };
  const fieldRows = (depth: number): FieldRow[] =>
    arrange(
      wantedFields.map((field) => ({ kind: 'field', id: `${field.trace} ${field.difference.id}`, depth, field })),
    );
  if (!comparison.changes.length) return fieldRows(1);
  return [
    ...rowsOf(notable, 1),
    ...section('noise', `${formatCount(noise.length)} within the noise`, noise.length, () => rowsOf(noise, 2)),
    ...section('fields', 'Other fields', wantedFields.length, () => fieldRows(2)),
  ];
}

function notableIn({ total }: Comparison): (change: Change) => boolean {
  const totalGainMs = total && total.verdict !== 'noise' ? total.afterMs - total.beforeMs : undefined;
  return (change) => {
    if (change.verdict !== 'noise') return true;
    if (totalGainMs === undefined || (change.before && change.after)) return false;
    return Math.abs(gainMs(change)) > Math.max(FLOOR_MS, Math.abs(totalGainMs) * EXPLAINING_SHARE);
  };
}

/** A row on one side alone is noise by itself, but the reader is better told which side. */
export function verdictWord({ verdict, before, after }: Change): string {
  if (!before) return 'new';
  return after ? verdict : 'gone';
}

/** The change as a share of what was before; NaN unless both sides have a time. */
export function shareOf(change: Change): number {
  return change.before?.selfMs && change.after ? gainMs(change) / change.before.selfMs : Number.NaN;
}

export function sortKeyOf(row: ChangeRow | FieldRow, column: string): SortKey {
  return row.kind === 'change' ? changeKey(row.change, column) : fieldKey(row.field, column);
}

function changeKey(change: Change, column: string): SortKey {
  const { place, before, after } = change;
  const keys: Record<string, SortKey | null> = {
    name: place.name,
    verdict: verdictWord(change),
    delta: gainMs(change),
    before: before?.selfMs,
    after: after?.selfMs,
    share: shareOf(change),
    calls: (after?.calls ?? 0) - (before?.calls ?? 0),
    source: place.file ?? place.trace,
  };
  return keys[column] ?? undefined;
}

function fieldKey({ label, difference }: FieldChange, column: string): SortKey {
  if (column === 'name') return label;
  if (column === 'delta' || column === 'share') return difference[column];
  if (column !== 'before' && column !== 'after') return undefined;
  const state = difference[column];
  return typeof state === 'number' ? state : difference.text(state) || undefined;
}
