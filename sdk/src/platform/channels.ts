import { original } from './original.js';

const RealMessageChannel = /* @__PURE__ */ original('MessageChannel');
const RealBroadcastChannel = /* @__PURE__ */ original('BroadcastChannel');

/** Undefined where there are none, as under jsdom. Hear a port with `listen` and `start`: `onmessage` joins a zone. */
export function openChannel(): MessageChannel | undefined {
  return RealMessageChannel && new RealMessageChannel();
}

/** Undefined where there are none. While it is open, a message on it puts the page out of the back/forward cache. */
export function openBroadcast(name: string): BroadcastChannel | undefined {
  return RealBroadcastChannel && new RealBroadcastChannel(name);
}
