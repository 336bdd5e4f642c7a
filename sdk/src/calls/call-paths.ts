import type { Navigator } from '../dict/lens.js';
import { OTHER_PATHS } from '../protocol/calls-tree.js';
import type { EndedSpan } from '../spans/span.js';
import type { FunctionRecord } from './function-record.js';

/** A path is up to eight fields of the tree and a histogram. Past this many, calls go under `OTHER_PATHS`. */
const MAX_PATHS = 20_000;

/** Recursion folds, so only a chain of this many different functions gets here. */
const MAX_DEPTH = 200;

/** The live tracer, without its types. */
export interface Writer extends Navigator {
  zoom(key: string): Writer;
  set(key: string, value: unknown): void;
  remove(key: string): void;
  record(key: '$time', span: EndedSpan): void;
}

/** The timed calls of one function from one caller; or a starter, or the root. */
export class Path {
  /** Where each callee's calls go: to a path below, or for recursion to this one or one above. */
  readonly next = new Map<FunctionRecord | string, Path>();
  readonly depth: number;
  selfMs = 0;
  totalMs = 0;
  waitingMs = 0;
  open = 0;
  foldedFrom: Map<FunctionRecord, number> | undefined = undefined;
  hasEnded = false;
  hasNews = false;

  constructor(
    readonly parent: Path | undefined,
    readonly record: FunctionRecord | undefined,
    readonly writer: Writer,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

/** The call tree since the last reset. */
export class CallPaths {
  readonly root: Path;
  /** How many calls found no room. */
  pathlessCalls = 0;
  readonly #others: Path;
  #changed: Path[] = [];
  #size = 0;

  constructor(writer: Writer) {
    this.root = new Path(undefined, undefined, writer);
    this.#others = new Path(this.root, undefined, writer.zoom(OTHER_PATHS));
  }

  /** The path under which the calls go that `name`, such as an event, has started. */
  starter(name: string): Path {
    const known = this.root.next.get(name);
    if (known) return known;
    if (this.#size++ >= MAX_PATHS) return this.root;
    const key = `(${name.replace(/[()]/g, '').slice(0, 100)})`;
    const path = new Path(this.root, undefined, this.root.writer.zoom(key));
    this.root.next.set(name, path);
    return path;
  }

  /** Makes the step from `from` to `record`, which has not been taken before or had no room then. */
  add(from: Path, record: FunctionRecord): Path {
    const hasRoom = this.#size < MAX_PATHS && from.depth < MAX_DEPTH && from.parent !== this.#others;
    if (!hasRoom) this.pathlessCalls++;
    const parent = hasRoom ? from : this.#others;
    const path =
      parent.next.get(record) ?? onPath(parent, record) ?? new Path(parent, record, parent.writer.zoom(record.id));
    parent.next.set(record, path);
    if (hasRoom) this.#size++;
    return path;
  }

  /** Counts a call from `from` that went to `path`, which is not right below it. */
  noteDetour(from: Path, path: Path): void {
    if (!from.record || path.parent === this.#others) return;
    path.foldedFrom ??= new Map();
    path.foldedFrom.set(from.record, (path.foldedFrom.get(from.record) ?? 0) + 1);
  }

  touch(path: Path): void {
    if (path.hasNews) return;
    path.hasNews = true;
    this.#changed.push(path);
  }

  /** The paths whose figures have changed since this was last called. */
  takeChanged(): Path[] {
    const changed = this.#changed;
    this.#changed = [];
    for (const path of changed) path.hasNews = false;
    return changed;
  }
}

function onPath(from: Path, record: FunctionRecord): Path | undefined {
  let at: Path | undefined = from;
  while (at && at.record !== record) at = at.parent;
  return at;
}
