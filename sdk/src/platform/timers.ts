import { type Fake, original } from './original.js';
import { outsideZone } from './zone.js';

/** Calls off what was scheduled. It may be called again, or too late. */
export type Cancel = () => void;

const realSetTimeout = /* @__PURE__ */ original('setTimeout');
const realClearTimeout = /* @__PURE__ */ original('clearTimeout');
const realRequestFrame = /* @__PURE__ */ original('requestAnimationFrame');
const realCancelFrame = /* @__PURE__ */ original('cancelAnimationFrame');

/** Calls `callback` once, after `delayMs` of real time. Node does not wait for it, unless it `keepsAlive`. */
export function setTimer(callback: () => void, delayMs: number, keepsAlive?: boolean): Cancel {
  const timer = outsideZone(() => realSetTimeout?.(callback, delayMs));
  if (!keepsAlive) (timer as { unref?(): void } | undefined)?.unref?.();
  return () => realClearTimeout?.(timer);
}

/** `setTimer` for a listener of the user's. A test that advances its fake timers fires it too, if that comes first. */
export function setListenerTimer(callback: () => void, delayMs: number, keepsAlive: boolean): Cancel {
  const fire = (): void => {
    cancel();
    callback();
  };
  const cancelReal = setTimer(fire, delayMs, keepsAlive);
  const fakeClock = (globalThis.setTimeout as Fake | undefined)?.clock as typeof globalThis | undefined;
  const fakeTimer = fakeClock?.setTimeout(fire, delayMs);
  const cancel = (): void => {
    cancelReal();
    fakeClock?.clearTimeout(fakeTimer);
  };
  return cancel;
}

/** Calls `callback` every `intervalMs` of real time. Node does not wait for it. */
export function repeat(callback: () => void, intervalMs: number): Cancel {
  const tick = (): void => {
    cancel = setTimer(tick, intervalMs);
    callback();
  };
  let cancel = setTimer(tick, intervalMs);
  return () => cancel();
}

/** Calls `callback` in a microtask. Fake timers take over `queueMicrotask`, but not promises. */
export function soon(callback: () => void): void {
  outsideZone(() => Promise.resolve().then(callback));
}

/** Calls `callback` before the next real frame is painted. */
export function onNextFrame(callback: (frameMs: number) => void): Cancel {
  const request = outsideZone(() => realRequestFrame?.(callback));
  return () => realCancelFrame?.(request as number);
}
