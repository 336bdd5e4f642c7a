import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import { childId, childLabel } from '../paths.ts';
import { type Expansion, type Fold, inherit, isOpen } from './expansion.ts';
import { findMatches, type Matches, matchesPart, partMatches, type Query } from './filter.ts';
import { hasParts, isTiming, partsOf } from './preview.ts';

/** A line of the tree: a field, or a part of a field's value. */
export class Row {
  expandable = false;
  expanded = false;
  matched = false;
  #id: string | undefined;

  constructor(
    readonly parent: Row | undefined,
    readonly field: Field,
    readonly key: string,
    readonly depth: number,
    /** Set for a part of a value, which has no history of its own. */
    readonly part: { readonly value: unknown } | undefined,
  ) {}

  get id(): string {
    this.#id ??= this.part && this.parent ? childId(this.parent.id, this.key) : this.field.id;
    return this.#id;
  }

  get label(): string {
    return this.part && this.parent ? childLabel(this.parent.label, this.key) : this.field.label;
  }

  stateAt(moment: number): State {
    return this.part ? this.part.value : this.field.stateAt(moment);
  }
}

interface RowOptions {
  readonly moment: number;
  readonly expansion: Expansion;
  /** What the user has folded while filtering, which lasts only as long as the filter. */
  readonly filterExpansion: Expansion;
  readonly query?: Query | undefined;
  /** Keeps only the fields for which this holds. It must hold for their ancestors too. */
  readonly isChanging?: ((field: Field) => boolean) | undefined;
  /** Orders the fields of one dict. */
  readonly sort?: ((fields: Field[]) => Field[]) | undefined;
}

export interface Rows {
  readonly list: readonly Row[];
  /** The fields whose parts are on show: the rows go stale when one of these changes. */
  readonly opened: readonly Field[];
}

/** A browser cannot scroll through many more. */
const MAX_ROWS = 1_000_000;

/** The lines of the tree that are not folded or filtered away. */
export function buildRows(root: Field, options: RowOptions): Rows {
  const { moment, expansion, filterExpansion, query, isChanging, sort } = options;
  const matches: Matches | undefined = query && findMatches(root, moment, query);
  const isFiltering = !!(query || isChanging);
  const rootFold = isFiltering ? filterExpansion.get('') : undefined;
  const list: Row[] = [];
  const opened: Field[] = [];

  /** Decides whether `row` is open, and returns what it passes down. */
  const unfold = (row: Row, inherited: Fold | undefined, isDict: boolean, forced: boolean): Fold | undefined => {
    const own =
      (isFiltering && filterExpansion.get(row.id)) ||
      (forced && rootFold !== 'closed-all' ? 'open' : expansion.get(row.id));
    row.expandable = true;
    row.expanded = isOpen(own, inherited, isDict, row.depth);
    return inherit(own, inherited);
  };

  const addParts = (parent: Row, state: State, inherited: Fold | undefined, pattern: RegExp | undefined): void => {
    for (const part of partsOf(state)) {
      if (list.length >= MAX_ROWS) return;
      const [key, value] = part;
      const row = new Row(parent, parent.field, key, parent.depth + 1, { value });
      row.matched = !!pattern && partMatches(part, pattern);
      const forced = !!pattern && !row.matched && matchesPart(value, pattern);
      if (pattern && !row.matched && !forced) continue;
      list.push(row);
      if (!hasParts(value)) continue;
      const passed = unfold(row, inherited, false, forced);
      if (row.expanded) addParts(row, value, passed, forced ? pattern : undefined);
    }
  };

  const isShown = (field: Field): boolean => field.stateAt(moment) !== ABSENT && !isTiming(field, moment);

  const addFields = (dict: Field, parent: Row | undefined, inherited: Fold | undefined, inMatch: boolean): void => {
    const fields: Field[] = [];
    for (const field of dict.children?.values() ?? []) {
      const isFound =
        !matches || inMatch || matches.direct.has(field) || matches.above.has(field) || matches.inside.has(field);
      if (isFound && (!isChanging || isChanging(field)) && isShown(field)) fields.push(field);
    }
    for (const field of sort ? sort(fields) : fields) {
      const row = new Row(parent, field, field.key, field.depth, undefined);
      const state = field.stateAt(moment);
      row.matched = matches?.direct.has(field) ?? false;
      list.push(row);
      if (state === DICT) {
        if (!some(field.children?.values() ?? [], isShown)) continue;
        const passed = unfold(row, inherited, true, !!isChanging || !!matches?.above.has(field));
        if (row.expanded) addFields(field, row, passed, inMatch || row.matched);
      } else if (hasParts(state)) {
        const forced = matches?.inside.has(field) ?? false;
        const passed = unfold(row, inherited, false, forced);
        if (!row.expanded) continue;
        opened.push(field);
        addParts(row, state, passed, forced ? query?.pattern : undefined);
      }
    }
  };

  addFields(root, undefined, rootFold ?? expansion.get(''), false);
  return { list, opened };
}

function some<T>(items: Iterable<T>, test: (item: T) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}
