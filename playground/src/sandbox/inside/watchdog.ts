import { WATCHDOG } from '../../compile/program.ts';

/** How long code may keep the thread without letting another task run. */
const LIMIT_MS = 3000;

/** Few enough that a loop with a slow body is caught in time; enough that reading the clock costs next to nothing. */
const STEPS_PER_CHECK = 250;

/** The most that one gap between checks counts for, so that a pause in the debugger is not taken for a loop. */
const MAX_GAP_MS = 1000;

/** Defines the function that guarded code calls. Once it has thrown it always does, so no `catch` keeps a loop alive. */
export function installWatchdog(onHalt: (error: Error) => void): void {
  let lastCheckMs: number | undefined;
  let busyMs = 0;
  let halt: Error | undefined;

  // A message arrives only once the running task and all its microtasks are over. Unlike a timer it is never throttled.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    lastCheckMs = undefined;
    busyMs = 0;
  };

  const check = (): number => {
    if (halt) throw halt;
    const nowMs = performance.now();
    if (lastCheckMs === undefined) port2.postMessage(null);
    else busyMs += Math.min(nowMs - lastCheckMs, MAX_GAP_MS);
    lastCheckMs = nowMs;
    if (busyMs < LIMIT_MS) return STEPS_PER_CHECK;
    halt = new Error(`Stopped after ${LIMIT_MS / 1000} seconds without a pause. Is this an endless loop?`);
    onHalt(halt);
    throw halt;
  };
  Object.defineProperty(globalThis, WATCHDOG, { value: check });
}
