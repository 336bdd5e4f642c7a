import { tagOf } from '../dict/plain.js';
import { Copier } from './copier.js';
import { HIDDEN, hideSecretsIn, isSecretName, typedPasswords } from './secrets.js';

/** Copies as `set` does, but hides what looks like a secret. */
export class DiscreetCopier extends Copier {
  readonly #passwords = typedPasswords();

  protected override copy(value: unknown, previous?: unknown, name?: unknown): unknown {
    if (isSecretName(name) || tagOf(value) === 'URLSearchParams') return HIDDEN;
    return super.copy(typeof value === 'string' ? hideSecretsIn(value, this.#passwords) : value, previous);
  }
}
