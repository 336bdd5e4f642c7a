import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import { childId, childLabel } from '../paths.ts';
import { type Expansion, type Fold, inherit, isOpen } from './expansion.ts';
import { bestFirst, INSIDE_WORD, NO_MATCH, type Query, type Rank } from './filter.ts';
import { startsFolded } from './noise.ts';
import { hasParts, isTiming, partsOf } from './preview.ts';
import { Trail, TreeSearch } from './tree-search.ts';

/** A line of the tree: a field, or a part of a field's value. */
export class Row {
  expandable = false;
  expanded = false;
  matched = false;
  /** While filtering: the best match in or below it, and the rows under it that the filter keeps. */
  rank: Rank = NO_MATCH;
  kept: Row[] | undefined = undefined;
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
  /** Orders the rows of one dict. */
  readonly sort?: ((rows: Row[]) => Row[]) | undefined;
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
  const isFiltering = !!(query || isChanging);
  const rootFold = isFiltering ? filterExpansion.get('') : undefined;
  const list: Row[] = [];
  const opened: Field[] = [];

  const ownFold = (row: Row, isDict: boolean): Fold | undefined => {
    const whileFiltering = isFiltering ? filterExpansion.get(row.id) : undefined;
    if (whileFiltering) return whileFiltering;
    const leadsToMatch = (isDict && !!isChanging) || !!row.kept?.some(({ rank }) => rank !== NO_MATCH);
    return leadsToMatch && rootFold !== 'closed-all' ? 'open' : expansion.get(row.id);
  };

  const addRowsUnder = (parent: Row, isDict: boolean, inherited: Fold | undefined): void => {
    let rows = parent.kept ?? rowsUnder(parent, moment);
    if (isDict && isChanging) rows = rows.filter(({ field }) => isChanging(field));
    if (isDict && sort) rows = sort(rows);
    if (isDict && query) rows = bestFirst(rows, ({ rank }) => rank || INSIDE_WORD);
    for (const row of rows) if (list.length < MAX_ROWS) add(row, inherited);
  };

  const add = (row: Row, inherited: Fold | undefined): void => {
    list.push(row);
    const state = row.stateAt(moment);
    const isDict = state === DICT;
    row.expandable = isDict ? hasShownField(row.field, moment) : hasParts(state);
    if (!row.expandable) return;
    const own = ownFold(row, isDict);
    row.expanded = isOpen(own, inherited, isDict && !startsFolded(row.field), row.depth);
    if (!row.expanded) return;
    if (!isDict && !row.part) opened.push(row.field);
    addRowsUnder(row, isDict, inherit(own, inherited));
  };

  const top = new Row(undefined, root, '', 0, undefined);
  if (query) keepMatches(top, DICT, new Trail(), new TreeSearch(query), moment);
  addRowsUnder(top, true, rootFold ?? expansion.get(''));
  return { list, opened };
}

function isShown(field: Field, moment: number): boolean {
  return field.stateAt(moment) !== ABSENT && !isTiming(field, moment);
}

function hasShownField(dict: Field, moment: number): boolean {
  for (const field of dict.children?.values() ?? []) if (isShown(field, moment)) return true;
  return false;
}

function fieldRow(parent: Row, field: Field): Row {
  return new Row(parent, field, field.key, parent.depth + 1, undefined);
}

function partRow(parent: Row, key: string, value: unknown): Row {
  return new Row(parent, parent.field, key, parent.depth + 1, { value });
}

function rowsUnder(parent: Row, moment: number): Row[] {
  const state = parent.stateAt(moment);
  if (state !== DICT) return partsOf(state).map(([key, value]) => partRow(parent, key, value));
  const rows: Row[] = [];
  for (const field of parent.field.children?.values() ?? []) {
    if (isShown(field, moment)) rows.push(fieldRow(parent, field));
  }
  return rows;
}

/** Gives `parent` the rows that match, lead to a match or lie under one. A leaf that is left out never gets a row. */
function keepMatches(parent: Row, parentState: State, above: Trail, search: TreeSearch, moment: number): void {
  const kept: Row[] = [];
  const trail = new Trail();

  const isWorthRow = (key: string, state: State, isPart: boolean): boolean =>
    search.step(above, key, state, isPart, trail) && (search.isComplete(trail) || state === DICT || hasParts(state));

  const consider = (row: Row, state: State): void => {
    row.rank = trail.rank;
    row.matched = trail.rank !== NO_MATCH;
    if (state === DICT || hasParts(state)) keepMatches(row, state, trail, search, moment);
    if (row.rank === NO_MATCH && !search.isComplete(trail)) return;
    kept.push(row);
    if (row.rank > parent.rank) parent.rank = row.rank;
  };

  if (parentState === DICT) {
    for (const field of parent.field.children?.values() ?? []) {
      const state = field.stateAt(moment);
      if (isShown(field, moment) && isWorthRow(field.key, state, false)) consider(fieldRow(parent, field), state);
    }
  } else {
    for (const [key, value] of partsOf(parentState)) {
      if (isWorthRow(key, value, true)) consider(partRow(parent, key, value), value);
    }
  }
  parent.kept = kept;
}
