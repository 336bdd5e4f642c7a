/** Page code that defines `spansOf(trace)`: the ended spans, each with its path and its parent's path. */
export const SPANS_OF = `
  import { openFeed, treeOf, SPAN_COLUMNS } from 'json-tracer/protocol';
  window.spansOf = (trace) => {
    const feed = openFeed(treeOf(trace), () => {});
    const [{ paths }, rows] = feed.take();
    feed.close();
    const keysAt = (path) => (path ? [...keysAt(paths[2 * path - 2]), paths[2 * path - 1]] : []);
    const spans = new Map();
    for (let at = 0; at < rows.length; at += SPAN_COLUMNS) {
      const [path, id, parentId, startMs, endMs] = rows.subarray(at);
      spans.set(id, { path: keysAt(path >> 1).join(' > '), parentId, startMs, endMs });
    }
    return [...spans.values()].map((span) => ({ ...span, parent: spans.get(span.parentId)?.path }));
  };
`;

/** Page code that defines `block(ms)`, which keeps the thread busy. */
export const BLOCK = 'function block(ms) { for (const end = performance.now() + ms; performance.now() < end; ); }';
