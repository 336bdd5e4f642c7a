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

/** `resource`, or the last of the scripts that Vite's hot updates have put in its place. An original is always the newest. */
export function newestOf<Item extends Resource>(resource: Item, resources: readonly Item[]): Item {
  if (resource.type === 'sm-script') return resource;
  const prefix = `${resource.url.replace(/\?t=\d+$/, '')}?t=`;
  const updatedAtMs = ({ url }: Item): number => (url.startsWith(prefix) && Number(url.slice(prefix.length))) || 0;
  return resources.reduce((newest, other) => (updatedAtMs(other) > updatedAtMs(newest) ? other : newest), resource);
}

function pathOf(url: string): string {
  const path = url.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
