// What lies across the timeline, from top to bottom.
import type { Field } from '../../model/history/field.ts';
import type { Row, Section } from '../../model/spans/lanes.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { startsFolded } from '../../model/views/noise.ts';
import type { Range } from '../../model/views/range.ts';

export const TRACK_HEIGHT = 38;
export const ROW_HEIGHT = 18;
const GROUP_GAP = 6;

/** `y` is from the top of the content. Rows with nothing in view have no height, but the keys can go to them. */
export type Band = { readonly y: number; readonly height: number } & (
  | { readonly kind: 'track'; readonly field: Field }
  | { readonly kind: 'title'; readonly trace: TraceEntry; readonly section: Section; readonly isFolded: boolean }
  | { readonly kind: 'row'; readonly trace: TraceEntry; readonly row: Row; readonly startsGroup: boolean }
);

export type RowBand = Extract<Band, { kind: 'row' }>;
export type TitleBand = Extract<Band, { kind: 'title' }>;

/** The sections, by `sectionId`, that the user has folded or opened. */
export type Folds = ReadonlyMap<string, boolean>;

/** The same after a reload. */
export function sectionId(trace: TraceEntry, { dict }: Section): string {
  return JSON.stringify([trace.model.name, trace.where, dict.id]);
}

/** The bands of pinned fields, and then of each trace's sections that have a span in `view`. */
export function bandsOf(pinned: readonly Field[], traces: readonly TraceEntry[], view: Range, folds: Folds): Band[] {
  const bands: Band[] = pinned.map((field, index) => ({
    kind: 'track',
    field,
    y: index * TRACK_HEIGHT,
    height: TRACK_HEIGHT,
  }));
  let y = pinned.length * TRACK_HEIGHT;

  const addSection = (trace: TraceEntry, section: Section): void => {
    const { lanes } = trace.model.spans;
    const groups = section.groups.map((group) => group.flat());
    const shown = new Set(groups.filter((rows) => rows.some((row) => lanes.hasSpanIn(row, view))));
    const isFolded = folds.get(sectionId(trace, section)) ?? startsFolded(section.dict);
    if (shown.size) {
      bands.push({ kind: 'title', trace, section, isFolded, y, height: ROW_HEIGHT });
      y += ROW_HEIGHT;
    }
    for (const rows of isFolded ? [] : groups) {
      const height = shown.has(rows) ? ROW_HEIGHT : 0;
      const gap = height && GROUP_GAP / 2;
      y += gap;
      for (const row of rows) {
        bands.push({ kind: 'row', trace, row, startsGroup: row === rows[0], y, height });
        y += height;
      }
      y += gap;
    }
  };

  for (const trace of traces) for (const section of trace.model.spans.lanes.sections) addSection(trace, section);
  return bands;
}

export function heightOf(bands: readonly Band[]): number {
  const last = bands.at(-1);
  return last ? last.y + last.height + GROUP_GAP / 2 : 0;
}
