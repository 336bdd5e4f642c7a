import { isPlain, type Plain, read } from '../dict/plain.js';
import type { BaseTracer } from '../spans/base-tracer.js';
import { capture } from '../values/capture.js';
import { isSecretName } from '../values/secrets.js';
import { stateScreen } from './state-screen.js';

/** Writes each state of an immutable store as its difference from the one before. */
export class Mirror {
  readonly #tracer: BaseTracer;
  /** The copy of each object of the state, so that a changed list copies only its new items. */
  readonly #copies = new WeakMap<object, unknown>();
  #shown: Plain = {};
  /** The objects that are being compared, by which a cycle is known. */
  #ancestors: Plain[] = [];

  constructor(tracer: BaseTracer) {
    this.#tracer = tracer;
  }

  /** A state that is no plain object is shown as the field `state`. */
  show(state: unknown): void {
    const before = this.#shown;
    this.#ancestors = [];
    this.#shown = isPlain(state) ? state : { state };
    this.#tracer.host.untrack(() => this.#writeChanges(this.#tracer, before, this.#shown));
  }

  /** Makes the next `show` write everything. */
  forget(): void {
    this.#shown = {};
  }

  #writeChanges(tracer: BaseTracer, before: Plain, after: Plain): void {
    this.#ancestors.push(after);
    let keptCount = 0;
    let hasLostField = false;
    for (const key of Object.keys(after)) {
      const value = after[key];
      // Nearly every field is as it was, so that is asked first and cheaply.
      const isSame = value === before[key] && value !== undefined;
      const wasThere = isSame || Object.hasOwn(before, key);
      if (wasThere) keptCount++;
      if (isSame || (wasThere && Object.is(value, before[key]))) continue;
      if (typeof value === 'function') hasLostField = true;
      else this.#writeField(tracer, key, read(before, key), value);
    }
    // Last, because a dict goes when a removal leaves it empty.
    const oldKeys = Object.keys(before);
    if (hasLostField || keptCount !== oldKeys.length) {
      for (const key of oldKeys) if (isShown(before, key) && !isShown(after, key)) tracer.remove(key);
    }
    this.#ancestors.pop();
  }

  #writeField(tracer: BaseTracer, key: string, old: unknown, value: unknown): void {
    const goesDeeper = isBranch(value) && isBranch(old) && !isSecretName(key) && !this.#ancestors.includes(value);
    if (goesDeeper) this.#writeChanges(tracer.child(key), old, value);
    else this.#writeWhole(tracer, key, value);
  }

  #writeWhole(tracer: BaseTracer, key: string, value: unknown): void {
    const copy = capture(value, tracer.host, tracer.depth + 1, undefined, stateScreen(key, this.#copies));
    tracer.change(key, () => copy);
  }
}

/** Whether `value` is stored as a dict with at least one field, and so can be written to field by field. */
function isBranch(value: unknown): value is Plain {
  if (!isPlain(value) || typeof value.toJSON === 'function' || value.kind === 'distribution') return false;
  for (const key in value) if (isShown(value, key)) return true;
  return false;
}

function isShown(state: Plain, key: string): boolean {
  return Object.hasOwn(state, key) && typeof state[key] !== 'function';
}
