// What the plugins add to a page or a worker. It is built into one module that imports nothing.
import { connectDevtools } from 'json-tracer/devtools';
import { logError } from 'json-tracer/internal/platform/index';
import { tapTraces } from 'json-tracer/internal/protocol/hub';
import { linesTo } from 'json-tracer/internal/remote/lines';
import { startAutoTraces } from './auto-traces.ts';
import type { ClientConfig } from './config.ts';
import { offerToServer } from './offer-to-server.ts';
import { Overlay } from './overlay/overlay.ts';

/** On a window that has a client. A page that is put together from two dev servers has two, and needs one button. */
const HAS_CLIENT = Symbol.for('json-tracer.client');

let hasStarted = false;

/** Starts the traces, and connects them. Later calls do nothing, and neither does one on a server or in a worklet. */
export function start(config: ClientConfig = {}): void {
  if (hasStarted) return;
  hasStarted = true;
  try {
    if (globalThis.document) startInPage(config);
  } catch (error) {
    logError('the client could not start. The app runs without it.', error);
  }
}

/** To be called just before a hot update is applied. */
export function hotUpdate(): void {}

function startInPage({ url, overlay = !navigator.webdriver, values = !!url }: ClientConfig): void {
  startAutoTraces({ values }, connectDevtools);
  if (!url) return;
  const isFrame = parent !== window && hasClient(parent);
  const isFirst = !hasClient(window);
  Object.defineProperty(window, HAS_CLIENT, { value: true });
  const openLine = linesTo(tapTraces);
  const pageId = offerToServer(url, openLine, isFrame);
  if (overlay && isFirst && !isFrame) new Overlay({ serverUrl: url, pageId, openLine, onOwnEvent() {} });
}

function hasClient(scope: Window): boolean {
  try {
    return HAS_CLIENT in scope;
  } catch {
    // It is of another origin.
    return false;
  }
}
