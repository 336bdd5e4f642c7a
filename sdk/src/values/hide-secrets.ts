import { isPlain, tagOf } from '../dict/plain.js';
import type { Screen } from './capture.js';
import { HIDDEN, hideTokensIn, isSecretName, typedPasswords } from './secrets.js';

/** The screen that hides what looks like a secret. Of a value that `isAllSecret`, it leaves the names of its fields. */
export function hideSecrets(isAllSecret?: boolean): Screen {
  const passwords = typedPasswords();
  return (value, name, copy) => {
    const isSecret = isAllSecret ? name !== undefined || !isPlain(value) : isSecretName(name);
    if (isSecret || tagOf(value) === 'URLSearchParams') return HIDDEN;
    return copy(typeof value === 'string' ? hideTokensIn(value, passwords) : value);
  };
}
