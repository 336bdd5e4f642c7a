/** An id is a JSON Pointer: `/search/results`. The root's is empty. */
export function childId(parentId: string, key: string): string {
  return `${parentId}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function keysOf(id: string): string[] {
  return id
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A label is a path as it would be written in code: `search.results`, `files["a.b"]`, `items[0]`. */
export function childLabel(parentLabel: string, key: string): string {
  if (/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(key)) return parentLabel ? `${parentLabel}.${key}` : key;
  return `${parentLabel}[${/^(0|[1-9]\d{0,14})$/.test(key) ? key : JSON.stringify(key)}]`;
}

export function labelOf(id: string): string {
  return keysOf(id).reduce(childLabel, '');
}
