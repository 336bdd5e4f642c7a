import { clock } from './clock.js';

let idsMade = 0;

/** An id that no other page or worker has. `Math.random` may be a stub, or a seeded sequence that is the app's to draw. */
export function randomId(): string {
  const random = globalThis.crypto?.getRandomValues?.(new Uint32Array(2)) ?? clock.timeOrigin + clock.now();
  return `${random}-${++idsMade}`.replace(/\W/g, '-');
}
