import { isPathKey, isStarter } from 'json-tracer/internal/protocol/calls-tree';
import type { Field } from '../history/field.ts';
import { type CallPath, runningMsOf, type Site, type Tally, type TraceCalls } from './call-path.ts';
import type { Period } from './period.ts';

/** Reads the tree of `auto:calls`, whose shape is in the SDK's protocol/calls-tree.ts. */
export function readCalls(root: Field, period: Period): TraceCalls {
  const sites = new Map<string, Site>();
  const tallies: Tally[] = [];
  for (const fields of period.dicts(root.children?.get('functions'))) {
    const site = functionSite(fields, period);
    sites.set(site.id, site);
    const slowest = period.kept(fields, '$slowest');
    const failed = period.kept(fields, '$failed');
    tallies.push({ site, calls: period.gain(fields, 'calls'), slowest, failed });
  }

  const siteOf = (id: string): Site => {
    const site = sites.get(id) ?? { id, name: id, kind: isStarter(id) ? 'starter' : 'function' };
    sites.set(id, site);
    return site;
  };

  const foldedFromOf = (field: Field): Map<Site, number> | undefined => {
    const callers = field.children?.get('foldedFrom');
    if (!callers?.children) return undefined;
    return new Map([...callers.children.keys()].map((id) => [siteOf(id), period.gain(callers, id)]));
  };

  const pathsIn = (parent: Field | undefined): CallPath[] => {
    const paths: CallPath[] = [];
    for (const field of period.dicts(parent)) {
      if (!isPathKey(field.key)) continue;
      const site = siteOf(field.key);
      const children = pathsIn(field);
      const timed = period.timed(field);
      const selfMs = period.gain(field, 'selfMs');
      // Like `calls`, it counts those that began, whether or not they have ended.
      const begun = Math.max(0, (timed?.count ?? 0) + period.change(field, 'open'));
      if (!begun && !timed?.count && !selfMs && !children.length) continue;
      paths.push({
        site,
        name: site.name,
        timed: begun,
        errors: timed?.errors ?? 0,
        selfMs,
        runningMs: selfMs + runningMsOf(children),
        totalMs: site.kind === 'starter' ? totalOf(children) : period.gain(field, 'totalMs'),
        waitingMs: period.gain(field, 'waitingMs'),
        isRecursive: false,
        samples: timed?.samples,
        foldedFrom: foldedFromOf(field),
        children,
      });
    }
    return paths;
  };

  return { roots: pathsIn(root.children?.get('calls')), tallies };
}

function functionSite(fields: Field, period: Period): Site {
  const site: { -readonly [Key in keyof Site]: Site[Key] } = {
    kind: 'function',
    id: fields.key,
    name: period.text(fields, 'name') ?? fields.key,
    isThrottled: period.isTrue(fields, 'throttled'),
  };
  const file = period.text(fields, 'file');
  const line = period.number(fields, 'line');
  const column = period.number(fields, 'column');
  if (file !== undefined) site.file = file;
  if (line !== undefined) site.line = line;
  if (column !== undefined) site.column = column;
  return site;
}

function totalOf(paths: readonly CallPath[]): number {
  return paths.reduce((sum, { totalMs }) => sum + totalMs, 0);
}
