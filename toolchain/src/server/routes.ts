import type { IncomingMessage, ServerResponse } from 'node:http';
import { SERVER_PATH } from 'json-tracer/internal/remote/wire';
import { PAGES_FOLDER } from '../package-folders.ts';
import { openEditor } from './open-editor.ts';
import type { TracerServerOptions } from './options.ts';
import { EDITOR_ROUTE, OVERLAY_ROUTE, PAGES_ROUTE } from './page-list.ts';
import type { Relay } from './relay.ts';
import { allowFraming, protect, sendAsset, sendPage, sendText } from './send-page.ts';
import { type Trust, urlOf } from './trust.ts';

/** The parts of a server that its routes use. */
export interface Parts {
  readonly options: TracerServerOptions;
  readonly trust: Trust;
  relay: Relay;
}

/** What follows the server's path, wherever that is; undefined if the request is the app's. */
export function routeOf(request: IncomingMessage): string | undefined {
  const { pathname } = urlOf(request);
  const start = `${pathname}/`.indexOf(SERVER_PATH);
  return start < 0 ? undefined : pathname.slice(start + SERVER_PATH.length);
}

export async function answer(
  parts: Parts,
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  protect(response);
  const isForAnyone = route === OVERLAY_ROUTE || route.startsWith('assets/');
  const refusal = await parts.trust.refusalOf(request, isForAnyone ? 'visitor' : 'reader');
  const methods = route === EDITOR_ROUTE ? ['POST'] : ['GET', 'HEAD'];
  if (refusal) sendText(response, refusal.status, refusal.reason);
  else if (!methods.includes(request.method ?? '')) {
    response.setHeader('allow', methods.join(', '));
    sendText(response, 405, `This address takes only ${methods.join(' and ')}.`);
  } else if (route === '') sendTab(request, response);
  else if (route === OVERLAY_ROUTE) await sendOverlay(parts.trust, request, response);
  else if (route === EDITOR_ROUTE) {
    const failure = await openEditor(request, parts.options);
    sendText(response, failure?.status ?? 200, failure?.reason ?? 'Opened.');
  } else if (route === PAGES_ROUTE) {
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(parts.relay.list()));
  } else sendAsset(response, PAGES_FOLDER, route);
}

function sendTab(request: IncomingMessage, response: ServerResponse): void {
  const { pathname, search } = urlOf(request);
  // The page's own links are relative to its folder.
  if (pathname.endsWith('/')) sendPage(response, PAGES_FOLDER, 'tab.html');
  else response.writeHead(302, { location: `.${SERVER_PATH}${search}` }).end();
}

/** The frame takes a port only from a parent of the origin in its address, so checking that here is enough. */
async function sendOverlay(trust: Trust, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const origin = urlOf(request).searchParams.get('origin') ?? '';
  allowFraming(response);
  if (await trust.acceptsPageOf(origin, request)) sendPage(response, PAGES_FOLDER, 'overlay.html');
  else sendText(response, 403, `The origin "${origin}" is not accepted. Allow it in the dev server's CORS rules.`);
}
