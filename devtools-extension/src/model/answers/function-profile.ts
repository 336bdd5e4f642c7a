import { type KeptCall, MAX_KEPT } from 'json-tracer/internal/spans/kept-call';
import { sortBy } from '../views/sort.ts';
import type { CallPath, Site, Tally } from './call-path.ts';
import { type Durations, durationsOf } from './durations.ts';

/** The timed calls that one function made of another. */
export interface Edge {
  site: Site;
  calls: number;
  /** The callee's, for these calls. Recursive ones add none. */
  totalMs: number;
}

/** One function or span key, over all its paths, in the page and its workers. */
export class FunctionProfile {
  calls = 0;
  timed = 0;
  errors = 0;
  slowest: readonly KeptCall[] = [];
  failed: readonly KeptCall[] = [];
  readonly paths: CallPath[] = [];
  /** By the id of the other site. */
  readonly callers = new Map<string, Edge>();
  readonly callees = new Map<string, Edge>();
  #selfMs = 0;
  #totalMs = 0;
  #waitingMs = 0;
  #durations: Durations | undefined;

  constructor(public site: Site) {}

  /** A call that is still waiting has run, though it has not ended. */
  get selfMs(): number | null {
    return this.timed || this.#selfMs ? this.#selfMs : null;
  }

  get totalMs(): number | null {
    return this.timed ? this.#totalMs : null;
  }

  get waitingMs(): number | null {
    return this.timed && this.site.kind === 'function' ? this.#waitingMs : null;
  }

  /** Merged only when asked for, since a view needs them for the few rows on show. */
  get durations(): Durations {
    this.#durations ??= durationsOf(
      this.paths.map(({ samples }) => samples),
      this.#totalMs,
    );
    return this.#durations;
  }

  addTally({ site, calls, slowest, failed }: Tally): void {
    if (site.isThrottled) this.site = site;
    this.calls += calls;
    if (slowest.length) this.slowest = [...this.slowest, ...slowest].sort((a, b) => b.ms - a.ms).slice(0, MAX_KEPT);
    if (failed.length) this.failed = [...this.failed, ...failed].sort((a, b) => b.span - a.span).slice(0, MAX_KEPT);
  }

  addPath(path: CallPath): void {
    this.paths.push(path);
    this.timed += path.timed;
    this.errors += path.errors;
    this.#selfMs += path.selfMs;
    this.#waitingMs += path.waitingMs ?? 0;
    if (!path.isRecursive) this.#totalMs += path.totalMs;
  }

  addCaller(caller: FunctionProfile, calls: number, totalMs: number): void {
    if (calls <= 0) return;
    addEdge(this.callers, caller.site, calls, totalMs);
    addEdge(caller.callees, this.site, calls, totalMs);
  }
}

/** Largest self time first, and those with none last. Of equals, the one that ran most often. */
export function ranked(functions: readonly FunctionProfile[]): FunctionProfile[] {
  const byCalls = sortBy(functions, ({ calls }) => calls, true);
  return sortBy(byCalls, ({ selfMs }) => selfMs ?? undefined, true);
}

function addEdge(edges: Map<string, Edge>, site: Site, calls: number, totalMs: number): void {
  const edge = edges.get(site.id);
  if (edge) {
    edge.calls += calls;
    edge.totalMs += totalMs;
  } else edges.set(site.id, { site, calls, totalMs });
}
