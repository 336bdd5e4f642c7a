// What each of the live tracer's calls does when its field is absent, is of another kind, or may not be changed yet.
import { type EndedSpan, Span } from '../spans/span.js';
import type { Place } from '../spans/span-buffer.js';
import { expectNumber, wrongField } from '../tracer/mismatch.js';
import { type Cell, isPresent } from './cell.js';
import type { Histogram } from './histogram.js';
import { HISTOGRAM, type Kind, LIST, NUMBER } from './kind.js';
import type { LiveList } from './live-list.js';
import { locate, makeRoom, type Path } from './path.js';
import { store } from './store.js';
import type { Tree } from './tree.js';

/** A change to the field `key` of the dict at `path`. It runs inside `tree.run`, and may throw. */
export type Write = (path: Path, key: string) => void;

export function setting(copy: unknown): Write {
  return (path, key) => {
    if (makeRoom(path, key)) store(path.host, path.cell, key, copy);
  };
}

export function counting(by: number): Write {
  return intoField(NUMBER, 'count', by, (cell) => {
    cell.number += by;
  });
}

export function pushing(copy: unknown): Write {
  return intoField(LIST, 'push', 0, (cell, tree) => pushTo(tree, cell, copy));
}

export function observing(sample: number): Write {
  return intoField(HISTOGRAM, 'observe', sample, (cell, tree) => (cell.body as Histogram).add(sample, tree.epoch));
}

/** The timeline lists the span under `origin`, which differs from the write's path only behind a lens. */
export function recording(span: EndedSpan, origin: Path & Place): Write {
  // The write may have to wait, and by then the object may be another span. A Span, so the hot path sees one shape.
  const ended = Object.assign(new Span(), span);
  return intoField(HISTOGRAM, 'span', 0, (cell, tree) => {
    (cell.body as Histogram).addSpan(ended, tree.epoch);
    origin.host.spans.add(ended, origin);
  });
}

export function pushTo(tree: Tree, list: Cell, copy: unknown): void {
  const pushedOneOut = (list.body as LiveList).push(copy, tree.epoch, tree.limits.listLength);
  if (pushedOneOut) tree.lose('listLength');
}

/** The value of the field `key`, which may be shown to the user's code. */
export function valueAt(path: Path, key: string): unknown {
  locate(path);
  const cell = path.fields.get(key);
  return cell && path.host.snapshot(cell);
}

/** The write that makes its field if need be, and has `change` change it. `amount` must be a number. */
function intoField(kind: Kind, callName: string, amount: number, change: (cell: Cell, tree: Tree) => void): Write {
  return (path, key) => {
    expectNumber(callName, key, amount);
    if (!makeRoom(path, key)) return;
    const found = path.fields.get(key);
    const cell = isPresent(found) ? found : path.host.create(path.cell, key, kind);
    if (cell.kind !== kind) throw wrongField(callName, key);
    path.host.touch(cell);
    change(cell, path.host);
  };
}
