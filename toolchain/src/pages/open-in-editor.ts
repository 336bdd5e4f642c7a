import { routeAt } from 'json-tracer/internal/remote/wire';
import { EDITOR_ROUTE, type SourcePlace } from '../server/page-list.ts';

/** The app's service worker sees our requests. These tell Mock Service Worker, new and old, to let one pass. */
const UNMOCKED = { accept: 'text/plain, msw/passthrough', 'x-msw-intention': 'bypass' };

/** Asks the server of this page to open `place`. Rejects with an Error whose message, a clause, says why not. */
export async function openInEditor({ file, line = 1, column = 1 }: SourcePlace): Promise<void> {
  const url = routeAt(location.href, EDITOR_ROUTE);
  for (const [name, value] of Object.entries({ file, line, column })) url.searchParams.set(name, `${value}`);
  const response = await fetch(url, { method: 'POST', headers: UNMOCKED }).catch(() => {
    throw new Error('the server is not running');
  });
  if (!response.ok) throw new Error((await response.text()).trim().replace(/^./, (first) => first.toLowerCase()));
}
