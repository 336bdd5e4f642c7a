/** Letters, perhaps with a short number as in `v2`, `oauth2` or `i18n`. */
const WORD = /^@?([a-z]{0,30}|[a-z]{1,12}\d{1,2}|[a-z]\d{1,2}[a-z])$/i;
const HEX = /^[a-f\d]{8,}$/i;
const EXTENSION = /\.[a-z][a-z\d]{1,4}$/;
/** Bundlers put a hash in these files' names, after a part that is worth keeping. */
const BUILT_FILE = /^\.(m?js|css|wasm|woff2?)$/;

function isWord(token: string): boolean {
  const capitals = token.replace(/[^A-Z]/g, '').length;
  const hasRandomCase = capitals > 2 && capitals > token.length / 3 && /[a-z]/.test(token);
  return WORD.test(token) && !HEX.test(token) && !hasRandomCase;
}

/** `name` if it is made of words, and otherwise `:id`. */
export function nameWithoutIds(name: string): string {
  return name.split(/[-_.~]/).every(isWord) ? name : ':id';
}

function segmentWithoutIds(segment: string): string {
  if (nameWithoutIds(segment) === segment) return segment;
  // What follows the @ of an address is no file extension.
  const extension = /@|%40/.test(segment) ? '' : (EXTENSION.exec(segment)?.[0] ?? '');
  const lead = BUILT_FILE.test(extension) ? /^([a-z]+)[-.]/i.exec(segment) : null;
  return `${lead && isWord(lead[1] as string) ? lead[0] : ''}:id${extension}`;
}

/** The path, after the host if that is not `ownOrigin`'s. The query, fragment, credentials and ids are left out. */
export function urlWithoutIds(url: URL, ownOrigin: string): string {
  if (!/^https?:$/.test(url.protocol)) return url.protocol;
  const segments = url.pathname.split('/').map((segment) => segmentWithoutIds(segment.replace(/;.*/, '')));
  return (url.origin === ownOrigin ? '' : url.host) + segments.join('/');
}

/** A script's `sourceURL` comment can be any text. `URL.parse` is too new to rely on. */
export function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
