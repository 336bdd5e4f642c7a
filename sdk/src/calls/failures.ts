// Traced code has no `catch` of ours, so a call learns that it failed and not why. The error is filled in from where it
// shows anyway: a traced `throw` before, or the app's own `catch` or an uncaught error's event afterwards.
import type { Kept } from './kept-calls.js';
import type { Previews } from './previews.js';

/** Failures whose error may yet turn up. Most never do, since untraced code has dealt with them. */
const MAX_UNEXPLAINED = 20;

/** One error on its way up through calls. */
export class Failure {
  /** The calls that it has ended, innermost first. */
  readonly calls: Kept[] = [];
  /** The innermost function's name and file, by which a stack is told to be this error's. */
  clues: readonly string[] = [];
  /** The id of the newest call when it last ended one. */
  lastCallId = 0;

  constructor(
    public isKnown: boolean,
    public error?: unknown,
  ) {}
}

export class Failures {
  #unexplained: Failure[] = [];

  constructor(private readonly previews: Previews) {}

  /** Notes that `failure` has ended the call `kept`. */
  add(failure: Failure, kept: Kept, lastCallId: number): void {
    failure.lastCallId = lastCallId;
    const isFirst = failure.calls.push(kept) === 1;
    if (failure.isKnown) this.previews.setError(kept, failure.error);
    else if (isFirst && this.#unexplained.push(failure) > MAX_UNEXPLAINED) this.#unexplained.shift();
  }

  /** The caller of the calls that `failure` ended has caught `error`. */
  explain(failure: Failure, error: unknown): void {
    if (!failure.isKnown) {
      this.#unexplained = this.#unexplained.filter((other) => other !== failure);
      failure.isKnown = true;
      failure.error = error;
      for (const kept of failure.calls) this.previews.setError(kept, error);
    } else if (error !== failure.error && failure.calls.length > 1) {
      // Untraced code swallowed the error that was thrown, and another one ended the outermost call.
      this.previews.setError(failure.calls.at(-1) as Kept, error);
    }
  }

  /** `error` has turned up with no word of where from. It explains a failure only on good evidence. */
  offer(error: unknown, lastCallId: number): void {
    if (!this.#unexplained.length) return;
    const stack = stackOf(error);
    const failure =
      this.#unexplained.find(({ clues: [name] }) => name && stack.includes(name)) ??
      this.#unexplained.find(({ lastCallId: id }) => id === lastCallId) ??
      this.#unexplained.find(({ clues: [name, file] }) => !name && file && stack.includes(file));
    if (failure) this.explain(failure, error);
  }

  clear(): void {
    this.#unexplained = [];
  }
}

/** The name that a stack would show for the function, if it has one, and the name of its file. */
export function cluesOf({ name, file }: { name: string; file: string }): string[] {
  return [name.includes(' ') ? '' : name.replace(/.*\./, ''), file.replace(/.*\//, '')];
}

function stackOf(error: unknown): string {
  try {
    return error instanceof Error ? `${error.stack}` : '';
  } catch {
    // A revoked Proxy, or a getter that throws.
    return '';
  }
}
