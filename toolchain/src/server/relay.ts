import { lineOf, type Order, type PageInfo } from 'json-tracer/internal/remote/wire';
import type { WebSocket } from 'ws';
import { type ListedPage, PAGE_LIST_FORMAT, type PageList } from './page-list.ts';

/** Far more than anyone has open. It bounds what a script that connects in a loop can make the server hold. */
const MAX_PAGES = 200;

/** A title or an address is cut to this length. */
const MAX_LABEL_LENGTH = 300;

/** A trace waits for each batch to be acknowledged, so only a page that ignores the protocol gets a reader this far behind. */
const MAX_BACKLOG_BYTES = 1024 ** 3;

const KINDS: readonly PageInfo['kind'][] = ['page', 'frame', 'worker', 'process'];

interface Page {
  readonly socket: WebSocket;
  readonly readers: Map<number, WebSocket>;
  /** Undefined until it has said what it is. */
  listed: ListedPage | undefined;
}

/** Joins readers to pages. It keeps no trace, and understands nothing of what it carries. */
export class Relay {
  readonly #pages = new Set<Page>();
  readonly #watchers = new Set<WebSocket>();
  #lastLine = 0;

  list(): PageList {
    const pages = [...this.#pages].flatMap(({ listed }) => listed ?? []);
    return { format: PAGE_LIST_FORMAT, pages: pages.sort((a, b) => a.loadedAtMs - b.loadedAtMs) };
  }

  addPage(socket: WebSocket): void {
    if (this.#pages.size >= MAX_PAGES) {
      socket.terminate();
      return;
    }
    const page: Page = { socket, readers: new Map(), listed: undefined };
    this.#pages.add(page);
    socket.on('message', (data: Buffer, isBinary) => (isBinary ? forward(page, data) : this.#describe(page, data)));
    socket.on('close', () => this.#remove(page));
    if (this.#watchers.size) order(page, { type: 'describe' });
  }

  /** Sends `socket` the list of pages, now and whenever it changes. */
  addWatcher(socket: WebSocket): void {
    this.#watchers.add(socket);
    socket.on('close', () => this.#watchers.delete(socket));
    socket.send(JSON.stringify(this.list()));
    for (const page of this.#pages) order(page, { type: 'describe' });
  }

  addReader(socket: WebSocket, pageId: string | null): void {
    const page = [...this.#pages].find(({ listed }) => listed?.id === pageId);
    if (!page) {
      socket.close();
      return;
    }
    const line = ++this.#lastLine;
    page.readers.set(line, socket);
    socket.on('message', (data: Buffer) => {
      const message = parse(data);
      if (message) order(page, { type: 'relay', line, message: message as never });
    });
    socket.on('close', () => {
      page.readers.delete(line);
      order(page, { type: 'close', line });
    });
  }

  #describe(page: Page, data: Buffer): void {
    const { id, kind, title, url, ageMs } = (parse(data) ?? {}) as Partial<PageInfo>;
    if (typeof id !== 'string' || !kind || !KINDS.includes(kind) || !this.#pages.has(page)) return;
    const before = page.listed;
    page.listed = {
      id: before?.id ?? label(id),
      kind,
      title: label(title),
      url: label(url),
      loadedAtMs: before?.loadedAtMs ?? Date.now() - (Number.isFinite(ageMs) ? Math.max(0, ageMs as number) : 0),
    };
    // A phone that changes networks is back before its old socket is known to be dead.
    for (const other of this.#pages) if (other !== page && other.listed?.id === page.listed.id) this.#remove(other);
    if (JSON.stringify(before) !== JSON.stringify(page.listed)) this.#announce();
  }

  #remove(page: Page): void {
    if (!this.#pages.delete(page)) return;
    page.socket.terminate();
    for (const reader of page.readers.values()) reader.close();
    this.#announce();
  }

  #announce(): void {
    const text = JSON.stringify(this.list());
    for (const watcher of this.#watchers) watcher.send(text);
  }
}

function forward(page: Page, frame: Buffer): void {
  const reader = page.readers.get(lineOf(frame) ?? 0);
  if (reader && reader.bufferedAmount > MAX_BACKLOG_BYTES) reader.terminate();
  else reader?.send(frame);
}

function order({ socket }: Page, what: Order): void {
  socket.send(JSON.stringify(what));
}

function label(text: unknown): string {
  return typeof text === 'string' ? text.slice(0, MAX_LABEL_LENGTH) : '';
}

function parse(data: Buffer): object | undefined {
  try {
    const json: unknown = JSON.parse(data.toString());
    return typeof json === 'object' && json !== null ? json : undefined;
  } catch {
    return undefined;
  }
}
