/** In place of the platform's `setTimer`: one that Vitest's fake timers drive. */
export function setTimer(callback, delayMs) {
  const timer = setTimeout(callback, delayMs);
  return () => clearTimeout(timer);
}
