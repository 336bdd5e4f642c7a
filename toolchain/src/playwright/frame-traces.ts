import type { Frame } from '@playwright/test';
import { HUB_NAME } from 'json-tracer/internal/protocol/hub';
import { type Hello, PROTOCOL } from 'json-tracer/internal/protocol/messages';
import { pageAgent, type Received } from './page-agent.ts';

/** How long to wait for traces that are slow to say hello, before listing those that have. */
const GREETING_MS = 100;

/** An expression for the page's `Agent`. */
export function agentExpression(): string {
  return `(${pageAgent})(${JSON.stringify(HUB_NAME)}, ${PROTOCOL})`;
}

/** The traces of a frame and its workers, oldest first; none if the frame goes or hangs before it answers. */
export async function listTraces(
  frame: Frame,
  { timeoutMs, greetingMs = GREETING_MS }: { timeoutMs: number; greetingMs?: number },
): Promise<Hello[]> {
  // A round trip first, so that the wait for greetings starts only once the page's own thread is free.
  if (!(await ask<boolean>(frame, 'list() && true', timeoutMs))) return [];
  await ask(frame, 'greeted()', greetingMs);
  return (await ask<Hello[]>(frame, 'list()', timeoutMs)) ?? [];
}

/** Undefined if the trace goes or hangs before it answers. */
export function snapshotOf(
  frame: Frame,
  { trace }: Hello,
  { withSpans, timeoutMs }: { withSpans: boolean; timeoutMs: number },
): Promise<Received | undefined> {
  return ask(frame, `snapshot(${JSON.stringify(trace)}, ${withSpans})`, timeoutMs);
}

/** The time is kept here and not in the page, whose thread may be stuck and whose clock a test may have faked. */
function ask<R>(frame: Frame, call: string, timeoutMs: number): Promise<R | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeoutMs, undefined);
    frame
      .evaluate<R>(`${agentExpression()}.${call}`)
      // The frame navigated or was removed.
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
}

/** Throws unless this package can read the trace that said `hello`. `caller` is the function that the user called. */
export function checkProtocol({ protocol }: Hello, caller: string): void {
  if (protocol === PROTOCOL) return;
  const versions = `the page's json-tracer speaks protocol ${protocol} and this one ${PROTOCOL}`;
  throw new Error(`${caller}: ${versions}. Use one version for both.`);
}
