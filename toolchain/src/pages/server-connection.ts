import type { Connection, Link } from '@json-tracer/devtools-extension/model/stream/connection';
import { routeAt, socketUrl } from 'json-tracer/internal/remote/wire';
import { type ListedPage, PAGES_ROUTE, type PageList } from '../server/page-list.ts';
import { readerUrl, socketLink } from '../server/socket-link.ts';
import { PageChoice } from './choose-page.ts';

const RETRY_MS = 1000;

export interface ServerState {
  /** Undefined until the server has first answered. */
  readonly pages: readonly ListedPage[] | undefined;
  readonly shown: ListedPage | undefined;
  /** Why the server cannot be read. */
  readonly problem: string | undefined;
}

/** The tab's line to its server. It follows the list of pages, and gives the panel a link to the chosen one. */
export class ServerConnection implements Connection {
  state: ServerState = { pages: undefined, shown: undefined, problem: undefined };
  readonly #choice = new PageChoice(new URLSearchParams(location.search).get('page'));
  readonly #listeners = new Set<() => void>();
  #onLink: ((link: Link) => void) | undefined;
  #reading: { id: string; socket: WebSocket } | undefined;

  open(onLink: (link: Link) => void): () => void {
    this.#onLink = onLink;
    this.#watch();
    return () => {
      this.#onLink = undefined;
      this.#reading?.socket.close();
    };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  pick(id: string): void {
    const { pages = [] } = this.state;
    const page = pages.find((other) => other.id === id);
    if (page) this.#choice.pick(page, pages);
    this.#show(pages);
  }

  #watch(): void {
    const socket = new WebSocket(socketUrl(routeAt(location.href, PAGES_ROUTE)));
    socket.onmessage = ({ data }) => {
      const { pages } = JSON.parse(data) as PageList;
      this.#choice.update(pages, Date.now());
      this.#show(pages);
    };
    socket.onclose = () => void this.#awaitServer();
  }

  /** It asks with requests, whose answers say what is wrong. Browsers also put off sockets after some have failed. */
  async #awaitServer(): Promise<void> {
    for (let problem = 'The server has stopped. This tab reconnects when it is back.'; ; ) {
      this.#show([], problem);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      const response = await fetch(routeAt(location.href, PAGES_ROUTE)).catch(() => undefined);
      if (response?.ok) break;
      if (response?.status === 401) problem = 'The server has a new token. Open the address that it printed.';
    }
    this.#watch();
  }

  #show(pages: readonly ListedPage[], problem?: string): void {
    const { shown } = this.#choice;
    this.state = { pages, shown, problem };
    if (shown && shown.id !== this.#reading?.id && pages.includes(shown)) this.#read(shown);
    for (const listener of this.#listeners) listener();
  }

  #read(page: ListedPage): void {
    this.#reading?.socket.close();
    const socket = new WebSocket(readerUrl(location.href, page));
    this.#reading = { id: page.id, socket };
    socket.onopen = () => this.#onLink?.(socketLink(socket, page));
    socket.onclose = () => {
      if (this.#reading?.socket !== socket) return;
      this.#reading = undefined;
      // The page may have come back on a new socket before this one closed.
      setTimeout(() => this.#show(this.state.pages ?? [], this.state.problem), RETRY_MS);
    };
  }
}
