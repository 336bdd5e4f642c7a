/** An id that no other page or worker has. `Math.random` may be a stub, or a seeded sequence that is the app's to draw. */
export function randomId(): string {
  return globalThis.crypto?.getRandomValues?.(new Uint32Array(2)).join('-') ?? `${Math.random()}`;
}
