// What crosses the WebSocket between a page and the server. docs/remote.md tells how it flows.
// A page here is anything that has traces: a document, a service worker or a process.
import { parseJson, stringify } from '../platform/index.js';
import type { PanelMessage } from '../protocol/messages.js';

/** The folder of the server's routes, at the root of its port or under any other path. */
export const SERVER_PATH = '/__json-tracer/';

/** The route on which a page offers its traces. */
export const OFFER_ROUTE = 'offer';

/** What a page says of itself, as JSON text: when it connects, and whenever it is asked. */
export interface PageInfo {
  /** The same for as long as the page lives, whatever becomes of its socket. */
  id: string;
  /** A `frame` lies in another page that has the plugin's client. */
  kind: 'page' | 'frame' | 'worker' | 'process';
  title: string;
  /** Without its query and fragment. Empty for a process. */
  url: string;
  /** How long ago it was loaded. An age, since the two ends may not agree on the time. */
  ageMs: number;
}

/** What the server sends a page, as JSON text. Each reader has a line of its own, which its first message opens. */
export type Order =
  | { type: 'relay'; line: number; message: PanelMessage }
  | { type: 'close'; line: number }
  /** Somebody is looking at the list of pages, so from now on the page is to say when its `PageInfo` changes. */
  | { type: 'describe' };

/** The first message on a line. It tells a reader how many greetings to wait for. */
export interface Census {
  type: 'census';
  traces: number;
}

/** A frame begins with two unsigned 32-bit numbers: its line, and the length of its JSON. */
const HEADER_BYTES = 8;
const NUMBER_BYTES = 8;

/** One message from a trace as a binary frame: the header, the message as JSON, and then its spans. */
export function encodeFrame(line: number, message: object): Uint8Array<ArrayBuffer> {
  const { spans = new Float64Array(), ...rest } = message as { spans?: Float64Array };
  const json = new TextEncoder().encode(stringify(rest));
  const frame = new Uint8Array(HEADER_BYTES + json.length + spans.byteLength);
  const header = new DataView(frame.buffer);
  header.setUint32(0, line);
  header.setUint32(4, json.length);
  frame.set(json, HEADER_BYTES);
  frame.set(new Uint8Array(spans.buffer, spans.byteOffset, spans.byteLength), HEADER_BYTES + json.length);
  return frame;
}

/** Undefined if `frame` is too short to be one. */
export function lineOf(frame: Uint8Array): number | undefined {
  return frame.length < HEADER_BYTES ? undefined : new DataView(frame.buffer, frame.byteOffset).getUint32(0);
}

/** The message in `frame`, still to be checked. Undefined if it holds none. */
export function decodeFrame(frame: Uint8Array): object | undefined {
  if (lineOf(frame) === undefined) return undefined;
  const jsonEnd = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset).getUint32(4);
  if (jsonEnd > frame.length || (frame.length - jsonEnd) % NUMBER_BYTES) return undefined;
  try {
    const message = parseJson(new TextDecoder().decode(frame.subarray(HEADER_BYTES, jsonEnd))) as object;
    // Copied, since numbers must start at a multiple of their size.
    return { ...message, spans: new Float64Array(new Uint8Array(frame.subarray(jsonEnd)).buffer) };
  } catch {
    return undefined;
  }
}

/** The address of `route` on the server at `address`, which may be just its origin. A `token` in it is kept. */
export function routeAt(address: string | URL, route: string): URL {
  const given = new URL(address, globalThis.location?.href);
  const pathEnd = `${given.pathname}/`.indexOf(SERVER_PATH);
  const base = pathEnd < 0 ? '' : given.pathname.slice(0, pathEnd);
  const url = new URL(`${given.protocol}//${given.host}${base}${SERVER_PATH}${route}`);
  const token = given.searchParams.get('token');
  if (token) url.searchParams.set('token', token);
  return url;
}

/** The same address, for a WebSocket. */
export function socketUrl(url: URL): string {
  return url.href.replace(/^http/, 'ws');
}
