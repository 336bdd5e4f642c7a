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

  constructor(tracer: BaseTracer) {
    this.#tracer = tracer;
  }

  /** A state that is no plain object is shown as the field `state`. */
  show(state: unknown): void {
    const before = this.#shown;
    this.#shown = isPlain(state) ? state : { state };
    this.#tracer.host.untrack(() => this.#writeChanges(this.#tracer, before, this.#shown, []));
  }

  /** Makes the next `show` write everything. */
  forget(): void {
    this.#shown = {};
  }

  #writeChanges(tracer: BaseTracer, before: Plain, after: Plain, ancestors: Plain[]): void {
    ancestors.push(after);
    const gone: string[] = [];
    for (const key of Object.keys(after)) {
      const old = read(before, key);
      const value = after[key];
      if (Object.is(old, value) && Object.hasOwn(before, key)) continue;
      if (typeof value === 'function') gone.push(key);
      else if (isSecretName(key) || !isBranch(old) || !isBranch(value) || ancestors.includes(value)) {
        this.#writeWhole(tracer, key, value);
      } else this.#writeChanges(tracer.child(key), old, value, ancestors);
    }
    for (const key of Object.keys(before)) if (!Object.hasOwn(after, key)) gone.push(key);
    // Last, because a dict goes when a removal leaves it empty.
    for (const key of gone) if (isShown(before, key)) tracer.remove(key);
    ancestors.pop();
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
