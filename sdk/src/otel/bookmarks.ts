import type { Tree } from '../live/tree.js';

/** Where the ended bridges of each trace stopped, so that the next one sends nothing a second time. */
export class Bookmarks<Bookmark> {
  readonly #byTree = new WeakMap<Tree, { readonly byProvider: WeakMap<object, Bookmark>; latest: Bookmark }>();

  leave(tree: Tree, provider: object, bookmark: Bookmark): void {
    const byProvider = this.#byTree.get(tree)?.byProvider ?? new WeakMap();
    this.#byTree.set(tree, { byProvider: byProvider.set(provider, bookmark), latest: bookmark });
  }

  /** A new provider most likely leads to the same backend, as when an effect runs again, so it takes the latest. */
  find(tree: Tree, provider: object): Bookmark | undefined {
    const bookmarks = this.#byTree.get(tree);
    return bookmarks?.byProvider.get(provider) ?? bookmarks?.latest;
  }
}
