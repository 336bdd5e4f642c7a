import { type Expansion, type Fold, inherit, isOpen } from './expansion.ts';
import type { Query } from './filter.ts';
import type { ProfileNode } from './profile.ts';

interface ProfileRow {
  readonly node: ProfileNode;
  readonly depth: number;
  readonly expandable: boolean;
  readonly expanded: boolean;
}

/** The lines of a profile, which starts fully open. A filter keeps its matches and the nodes above them. */
export function profileRows(
  roots: ProfileNode[],
  expansion: Expansion,
  query: Query | undefined,
  arrange: (siblings: ProfileNode[]) => ProfileNode[],
): ProfileRow[] {
  const rows: ProfileRow[] = [];
  const add = (nodes: ProfileNode[], depth: number, inherited: Fold | undefined): void => {
    for (const node of arrange(nodes)) {
      const fold = expansion.get(node.id);
      const expanded = !!query || isOpen(fold, inherited, true, 0);
      const count = rows.push({ node, depth, expandable: node.children.length > 0, expanded });
      if (expanded) add(node.children, depth + 1, inherit(fold, inherited));
      const isUnwanted =
        query && rows.length === count && !query.pattern.test(node.name) && !query.pattern.test(node.field.label);
      if (isUnwanted) rows.pop();
    }
  };
  add(roots, 1, undefined);
  return rows;
}
