interface Resource {
  readonly url: string;
  /** `sm-script` for what a source map holds. */
  readonly type?: string;
}

/**
 * The URL under which DevTools lists a file of the project. Each bundler puts something else before the file's path:
 * an origin and a base, `/@fs/` and a folder, `webpack://app/./` or `turbopack:///[project]/`.
 */
export function sourceUrlOf(file: string, resources: readonly Resource[]): string | undefined {
  const ending = `/${file.replace(/^(\.\.\/)+/, '')}`;
  const candidates = resources.filter(({ url }) => pathOf(url).endsWith(ending));
  const originals = candidates.filter(({ type }) => type === 'sm-script');
  // Of `src/index.ts` and `packages/ui/src/index.ts`, both of which end in the first, the shorter is meant.
  const [nearest] = (originals.length ? originals : candidates).toSorted(
    (a, b) => pathOf(a.url).length - pathOf(b.url).length || a.url.length - b.url.length,
  );
  return nearest?.url;
}

function pathOf(url: string): string {
  const path = url.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
