import { soon } from '../platform/index.js';
import { type CallSite, callSite, rerunAt } from './hot-update.js';
import type { Streams } from './streams.js';

/** Bundlers write in the value of `process.env.NODE_ENV`, and so leave all of this out of a production build. */
declare const process: { env: { NODE_ENV?: string } };

const connections = /* @__PURE__ */ new Set<{ name: string; site: CallSite; streams: Streams }>();

/** Lets a new connection take the place of its namesake from before a hot update, and later give way in turn. */
export function replaceOnHotUpdate(name: string, streams: Streams): void {
  try {
    if (process.env.NODE_ENV !== 'production') takePlace(name, streams);
  } catch {
    // With no bundler there is no `process`, and no hot update.
  }
}

function takePlace(name: string, streams: Streams): void {
  const connection = { name, site: callSite(), streams };
  const namesakes = [...connections].filter((other) => other.name === name);
  const replaced = rerunAt(connection.site, namesakes);
  if (replaced) {
    connections.delete(replaced);
    replaced.streams.close();
  }
  connections.add(connection);
  // An update that cleans up after the old trace connects the new one in the same run. No other must give way to that.
  streams.onClose(() => soon(() => connections.delete(connection)));
}
