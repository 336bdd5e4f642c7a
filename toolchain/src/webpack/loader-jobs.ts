// What the loader can be asked to do, and the rules that ask it.
import { join } from 'node:path';
import type { Settings } from '../plugin/options.ts';

/** Traces a module. */
export interface TraceJob {
  job: 'trace';
  root: string;
  settings: Settings;
  isBuild: boolean;
  /** The runtime module's request, or under Turbopack its path. */
  runtime: string;
  /** Turbopack runs loaders before its compiler, and takes no absolute import. */
  isTurbopack?: boolean;
  spareComponents?: boolean;
}

/** Has a CommonJS module load the runtime before anything else. */
export interface StartJob extends Pick<TraceJob, 'runtime' | 'isTurbopack'> {
  job: 'start';
}

/** Writes the runtime module, in place of the client that it imports. */
export interface RuntimeJob {
  job: 'runtime';
  /** The origin of our server, `true` if that is the bundle's own, or nothing in a build. */
  origin: string | true | undefined;
  overlay: boolean | undefined;
  values: boolean | undefined;
}

export type Job = TraceJob | StartJob | RuntimeJob;

export const LOADER: string = join(import.meta.dirname, 'loader.js');

export const SCRIPT_FILES = /\.([cm]?[jt]sx?|vue|svelte|mdx)$/;

/** The options are text, and so part of each module's identity: a cache on the disk does not outlive a change to them. */
export function loaderRequest(job: Job): string {
  return `${LOADER}?${encodeURIComponent(JSON.stringify(job)).replaceAll('!', '%21')}`;
}

export function jobOf(query: string | object): Job {
  return typeof query === 'string' ? JSON.parse(decodeURIComponent(query.slice(1))) : (query as Job);
}
