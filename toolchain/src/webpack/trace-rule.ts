import { createFileFilter } from '../plugin/file-filter.ts';
import { loaderRequest, SCRIPT_FILES, type TraceJob } from './loader-jobs.ts';

/** The rule that traces scripts, after every other loader has had them. */
export function traceRule(job: TraceJob): object {
  const fileOf = createFileFilter(job.root, job.settings);
  return {
    enforce: 'post',
    test: SCRIPT_FILES,
    include: (path: string) => fileOf(path) !== undefined,
    // With these, vue-loader and svelte-loader ask for a component's styles.
    resourceQuery: { not: [/type=(style|custom)/] },
    // `new URL('./worklet.js', import.meta.url)` copies a file, and bundles nothing that it imports.
    dependency: { not: ['url'] },
    use: [loaderRequest(job)],
  };
}
