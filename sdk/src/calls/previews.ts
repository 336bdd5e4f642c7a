import { soon } from '../platform/index.js';
import { typedPasswords } from '../values/index.js';
import type { Kept, KeptCalls } from './kept-calls.js';

/** The functions whose kept calls have raw values. */
export class Previews {
  /** True while previews are made. A Proxy's trap may be a traced function, and that call is not the app's. */
  isBusy = false;
  readonly #due = new Set<KeptCalls>();

  constructor(private readonly onDone: () => void) {}

  schedule({ owner }: Kept): void {
    if (!this.#due.size) soon(() => this.make());
    this.#due.add(owner);
  }

  setError(kept: Kept, error: unknown): void {
    kept.raw = { ...kept.raw, error };
    this.schedule(kept);
  }

  make(): void {
    if (!this.#due.size) return;
    this.isBusy = true;
    try {
      const passwords = typedPasswords();
      for (const calls of this.#due) calls.preview(passwords);
    } finally {
      this.#due.clear();
      this.isBusy = false;
    }
    this.onDone();
  }
}
