import { childId } from '../paths.ts';
import { type Expansion, type Fold, inherit } from '../views/expansion.ts';
import { filterItems, NO_MATCH, type Query, rankOf } from '../views/filter.ts';
import { type CallPath, runningMsOf, type Site } from './call-path.ts';
import { type Durations, durationsOf } from './durations.ts';
import { ranked } from './function-profile.ts';
import type { Profile } from './profile.ts';

/** What a table shows of a function, or of one of its paths. */
export interface RowFigures {
  readonly calls: number;
  readonly errors: number;
  readonly selfMs: number | null;
  readonly totalMs: number | null;
  readonly waitingMs: number | null;
  readonly runningMs?: number;
  readonly durations: Durations;
}

export interface FunctionRow {
  readonly id: string;
  readonly name: string;
  readonly site: Site;
  readonly figures: RowFigures;
  readonly depth: number;
  readonly expandable?: boolean;
  expanded?: boolean;
}

/** Sorts one list of siblings. */
type Arrange = <Row extends FunctionRow>(rows: Row[]) => Row[];

/** A function's path starts open if it has this share of all the running time. A span's always does. */
const OPEN_SHARE = 0.05;

/** One row for each function. */
export function rankedRows({ functions }: Profile, query: Query | undefined, arrange: Arrange): FunctionRow[] {
  const rows = ranked([...functions.values()]).map((figures) => {
    const { site } = figures;
    return { id: site.id, name: site.name, site, figures, depth: 1 };
  });
  return filterItems(arrange(rows), query, ({ site }) => textsOf(site));
}

/** One row for each path whose callers are open. A filter keeps its matches and the paths above them. */
export function treeRows(
  { roots }: Profile,
  expansion: Expansion,
  query: Query | undefined,
  arrange: Arrange,
): FunctionRow[] {
  const rows: FunctionRow[] = [];
  const openFromMs = runningMsOf(roots) * OPEN_SHARE;
  const matches = query && siteMatcher(query);
  const isWanted = (path: CallPath): boolean => {
    if (!matches || matches(path.site)) return true;
    const isByKeys = path.name !== path.site.name && rankOf(query, path.name) !== NO_MATCH;
    return isByKeys || path.children.some(isWanted);
  };

  const add = (paths: readonly CallPath[], parentId: string, depth: number, inherited: Fold | undefined): void => {
    for (const row of arrange(pathRows(paths.filter(isWanted), parentId, depth))) {
      const { path } = row.figures;
      const fold = expansion.get(row.id);
      const startsOpen = path.site.kind === 'span' || path.runningMs >= openFromMs;
      row.expanded = !!query || ((fold ?? inherited)?.startsWith('open') ?? startsOpen);
      rows.push(row);
      if (row.expanded) add(path.children, row.id, depth + 1, inherit(fold, inherited));
    }
  };
  add(roots, '', 1, undefined);
  return rows;
}

/** Tests each site once, however many paths it has. */
export function siteMatcher(query: Query): (site: Site) => boolean {
  const known = new Map<Site, boolean>();
  return (site) => {
    const isMatch = known.get(site) ?? rankOf(query, ...textsOf(site)) !== NO_MATCH;
    known.set(site, isMatch);
    return isMatch;
  };
}

/** What the filter looks at. */
export function textsOf({ name, file, trace }: Pick<Site, 'name' | 'file' | 'trace'>): string[] {
  return [name, file ?? trace ?? ''];
}

function pathRows(
  paths: readonly CallPath[],
  parentId: string,
  depth: number,
): (FunctionRow & { figures: PathFigures })[] {
  const taken = new Set<string>();
  return paths.map((path) => {
    // A worker may have a path of the same name as the page's.
    let id = childId(parentId, path.fieldId ?? path.site.id);
    while (taken.has(id)) id += '+';
    taken.add(id);
    const { name, site, children } = path;
    return { id, name, site, figures: new PathFigures(path), depth, expandable: children.length > 0 };
  });
}

class PathFigures implements RowFigures {
  readonly calls: number;
  readonly errors: number;
  readonly selfMs: number;
  readonly totalMs: number;
  readonly waitingMs: number | null;
  readonly runningMs: number;
  #durations: Durations | undefined;

  constructor(readonly path: CallPath) {
    this.calls = path.timed;
    this.errors = path.errors;
    this.selfMs = path.selfMs;
    this.totalMs = path.totalMs;
    this.waitingMs = path.waitingMs;
    this.runningMs = path.runningMs;
  }

  get durations(): Durations {
    this.#durations ??= durationsOf([this.path.samples], this.totalMs || Infinity);
    return this.#durations;
  }
}
