import { isBeforeUpdate } from '@json-tracer/devtools-extension/model/answers/page-sight';
import { reportOf } from '@json-tracer/devtools-extension/model/answers/report';
import { latestSight } from '@json-tracer/devtools-extension/model/page-traces';
import type { Sight } from '@json-tracer/devtools-extension/model/views/series';
import type { Frame, Page } from '@playwright/test';
import type { Report } from '#report';
import type { Received } from './page-agent.ts';
import { snapshotsOf } from './page-snapshots.ts';
import { addBatch, modelOf } from './received-trace.ts';

/** What each report was made from, by trace id. Percentiles cannot be subtracted, so `since` needs the trees. */
const sources = /* @__PURE__ */ new WeakMap<Report, ReadonlyMap<string, Received>>();

/**
 * What the traces of a page say: which functions and components took the time, and in which interactions. It has
 * everything so far or, given an earlier result as `since`, only what happened after that. Calls' arguments, results
 * and errors, and the text of what was clicked, are left out unless `values` is true.
 */
export async function readReport(
  page: Page | Frame,
  options: { readonly since?: Report | undefined; readonly values?: boolean | undefined } = {},
): Promise<Report> {
  if (typeof page?.evaluate !== 'function' || !('url' in page)) {
    throw new TypeError('readReport takes a page or a frame');
  }
  const earlier = earlierSnapshots(options);
  const { snapshots, silent } = await snapshotsOf(page, ({ name }) => !isBeforeUpdate(name));

  const sights: Sight[] = [];
  const since: Sight[] = [];
  const restarted: string[] = [];
  for (const snapshot of snapshots) {
    const before = earlier.get(snapshot.hello.trace);
    const model = modelOf(before ?? snapshot);
    if (before) {
      const { resets } = model;
      since.push(latestSight({ model }));
      addBatch(model, snapshot);
      if (model.resets !== resets) restarted.push(model.name);
    }
    sights.push(latestSight({ model }));
  }

  const current = new Map(snapshots.map((snapshot) => [snapshot.hello.trace, snapshot]));
  const gone = [...earlier].filter(([id]) => !current.has(id)).map(([, { hello }]) => hello.name);
  const report = reportOf(sights, { values: options.values === true, since: options.since && since });
  report.warnings.unshift(
    ...silent.map((name) => `The trace "${name}" did not answer, and is left out.`),
    ...[...new Set([...gone, ...restarted])].map(
      (name) => `The trace "${name}" was reloaded, reset or ended after "since". What it did in between is left out.`,
    ),
  );
  sources.set(report, current);
  return report;
}

function earlierSnapshots({ since }: { readonly since?: Report | undefined }): ReadonlyMap<string, Received> {
  const snapshots = since === undefined ? new Map() : sources.get(since);
  if (snapshots) return snapshots;
  throw new TypeError('readReport: "since" must be the awaited result of an earlier readReport, and not a copy of it');
}
