import { type ListedPage, lastLoaded } from '../server/page-list.ts';

/** After a restart the pages come back one by one. For this long, a better match may replace the first that did. */
const SETTLE_MS = 10_000;

/** A page that loads in another process may connect this long before the one that it replaces has gone. */
const OVERLAP_MS = 1000;

/** Which page the tab shows, as pages come and go. */
export class PageChoice {
  /** It stays on show after it has closed, until another takes its place. */
  shown: ListedPage | undefined;
  /** Since when each page has been open beside it. Such a page is another tab, and not its successor. */
  #neighbours = new Map<string, number>();
  /** The page whose place `shown` took, and when. */
  #replaced: { page: ListedPage; atMs: number } | undefined;
  readonly #firstId: string | null;

  /** `firstId` is the page to begin with, if it is open. */
  constructor(firstId: string | null) {
    this.#firstId = firstId;
  }

  pick(page: ListedPage, pages: readonly ListedPage[]): void {
    this.shown = page;
    this.#replaced = undefined;
    this.#neighbours = new Map(pages.map(({ id }) => [id, -Infinity]));
  }

  update(pages: readonly ListedPage[], nowMs: number): void {
    const { shown } = this;
    if (!shown) {
      const first = pages.find(({ id }) => id === this.#firstId) ?? lastLoaded(pages);
      if (first) this.pick(first, pages);
      return;
    }
    if (this.#replaced && nowMs - this.#replaced.atMs > SETTLE_MS) this.#replaced = undefined;
    const wanted = this.#replaced?.page ?? shown;
    const still = pages.find(({ id }) => id === shown.id);
    const since = (id: string): number => this.#neighbours.get(id) ?? nowMs;
    const newcomers = pages.filter(({ id, kind }) => kind === wanted.kind && nowMs - since(id) < OVERLAP_MS);
    const successor =
      pages.find(({ id }) => id === wanted.id) ??
      (still?.url === wanted.url ? still : undefined) ??
      newcomers.findLast(({ url }) => url === wanted.url) ??
      still ??
      newcomers.at(-1);
    if (!successor) return;

    this.shown = successor;
    if (successor.id === wanted.id || successor.url === wanted.url) this.#replaced = undefined;
    else this.#replaced ??= { page: wanted, atMs: nowMs };
    this.#neighbours = new Map(pages.map(({ id }) => [id, since(id)]));
  }
}
