// A best effort at keeping credentials out of the values that are recorded without the user naming each one.
// Every pattern takes time in proportion to the text.

export const HIDDEN = '[hidden]';

/** `tokenize` is no secret. */
const SECRET_NAME =
  /passw|passphrase|pwd|token(?!i[sz])|secret|authorization|cookie|credential|jwt|(api|private).?key/i;

const BEARER_OR_JWT = /\bbearer\s+\S+|\beyJ[\w-]+\.[\w.-]+/gi;

/** What follows `/path?`, or a `?` or `#` that starts a `name=value`. */
const QUERY = /(\/[^\s/?]*\?|[?#](?=[^\s?#=]*=))[^\s"']+/g;

/** Whether a parameter, field, header or function with this name is likely to hold a secret. */
export function isSecretName(name: unknown): boolean {
  return typeof name === 'string' && SECRET_NAME.test(name);
}

/** What the page's password inputs hold now. It searches the whole document. */
export function typedPasswords(): string[] {
  const inputs = globalThis.document?.querySelectorAll?.<HTMLInputElement>('[type=password]') ?? [];
  // A custom element may have that attribute too, and no value.
  return [...inputs].map((input) => input.value ?? '');
}

/** `text` without its JWTs, bearer tokens and URL queries; or all hidden, if it is one of the `passwords`. */
export function hideTokensIn(text: string, passwords: string[]): string {
  return text && passwords.includes(text) ? HIDDEN : text.replace(BEARER_OR_JWT, HIDDEN).replace(QUERY, `$1${HIDDEN}`);
}

/** A name and its value in JSON, in a form's body or in a cookie. */
const NAMED_VALUE = /\b(\w+(?:=|": ?"))[^\s"&;]+/g;

/** A password shorter than this is in too many innocent texts. */
const MIN_PASSWORD_PART = 4;

/** For a text that the user never chose to record. It also finds passwords and named secrets inside a longer one. */
export function hideSecretsIn(text: string, passwords = typedPasswords()): string {
  if (passwords.some((password) => password.length >= MIN_PASSWORD_PART && text.includes(password))) return HIDDEN;
  return hideTokensIn(text, passwords).replace(NAMED_VALUE, (pair, name) =>
    isSecretName(name) ? name + HIDDEN : pair,
  );
}
