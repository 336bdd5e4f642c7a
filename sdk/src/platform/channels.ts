/** Undefined where there are none, as under jsdom. Hear a port with `listen` and `start`: `onmessage` joins a zone. */
export function openChannel(): MessageChannel | undefined {
  return globalThis.MessageChannel && new MessageChannel();
}

/** Undefined where there are none. While it is open, a message on it puts the page out of the back/forward cache. */
export function openBroadcast(name: string): BroadcastChannel | undefined {
  return globalThis.BroadcastChannel && new BroadcastChannel(name);
}
