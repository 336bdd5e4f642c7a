import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { routeAt } from 'json-tracer/internal/remote/wire';
import { type ListedPage, PAGE_LIST_FORMAT, PAGES_ROUTE } from './page-list.ts';

/** A dev server that is busy compiling may take a while. */
const ANSWER_MS = 20_000;

/** More than any list of pages. */
const MAX_ANSWER_LENGTH = 1_000_000;

/** Dev servers sign their own certificates. On loopback there is nobody in between for a certificate to rule out. */
export function tlsOptionsFor(address: string): { rejectUnauthorized?: boolean } {
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(address).hostname);
  return isLoopback ? { rejectUnauthorized: false } : {};
}

/** The pages of the server at `address`. Rejects with an Error that says what to do. */
export async function fetchPages(address: string): Promise<readonly ListedPage[]> {
  const { origin } = new URL(address);
  const { status, text, isOurs } = await get(address).catch((error) => {
    throw new Error(unreachable(origin, error));
  });
  if (isOurs && status === 401) {
    throw new Error(`The server at ${origin} needs its token. Give the whole address that it printed, with "?token=".`);
  }
  if (isOurs && status === 403) throw new Error(`The server at ${origin} refused. ${text.trim()}`);
  if (status === 200 && text.startsWith(`{"format":"${PAGE_LIST_FORMAT}"`)) return JSON.parse(text).pages;
  throw new Error(
    `The server at ${origin} does not have json-tracer (it answered ${status}). Add the plugin to its config, or give ` +
      'the address that follows "Tracer:" in its terminal. Under Next.js that has a port of its own.',
  );
}

async function get(address: string): Promise<{ status: number | undefined; text: string; isOurs: boolean }> {
  const url = routeAt(address, PAGES_ROUTE);
  const options = { ...tlsOptionsFor(address), agent: false, signal: AbortSignal.timeout(ANSWER_MS) };
  const request = (url.protocol === 'https:' ? https : http).get(url, options);
  const [response] = (await once(request, 'response')) as [http.IncomingMessage];
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) {
    text += chunk;
    if (text.length > MAX_ANSWER_LENGTH) break;
  }
  return { status: response.statusCode, text, isOurs: response.headers.server === 'json-tracer' };
}

function unreachable(origin: string, { code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNREFUSED') {
    return `There is no server at ${origin}. Start your dev server, or "json-tracer serve", and give the address that it prints.`;
  }
  if (code === 'ABORT_ERR') return `The server at ${origin} did not answer in ${ANSWER_MS / 1000} seconds.`;
  if (code === 'ECONNRESET' || code === 'EPROTO') {
    return `The server at ${origin} hung up. Check whether its address begins with http or with https.`;
  }
  if (/CERT|SELF_SIGNED|SIGNATURE/.test(code ?? '')) {
    return `The certificate of ${origin} is not trusted (${code}). Name its authority in NODE_EXTRA_CA_CERTS.`;
  }
  return `Cannot reach a server at ${origin}: ${message || code}. Check the address.`;
}
