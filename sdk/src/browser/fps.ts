import { listen, onNextFrame } from '../platform/index.js';
import type { BrowserTracer, Stop } from './collector.js';

const WINDOW_MS = 1000;

export function collectFps(tracer: BrowserTracer): Stop {
  if (!globalThis.document || !globalThis.requestAnimationFrame) return undefined;
  let sinceMs: number | undefined;
  let frames = 0;

  const onFrame = (nowMs: number): void => {
    if (!tracer.enabled) return;
    cancelFrame = onNextFrame(onFrame);
    frames++;
    if (sinceMs !== undefined) {
      if (nowMs - sinceMs < WINDOW_MS) return;
      tracer.set('fps', Math.round((frames * 1000) / (nowMs - sinceMs)));
    }
    sinceMs = nowMs;
    frames = 0;
  };
  // A hidden page draws no frames, and that is not slowness.
  const restart = (): void => {
    sinceMs = undefined;
  };

  let cancelFrame = onNextFrame(onFrame);
  const stopListening = listen(document, 'visibilitychange', restart);
  return () => {
    cancelFrame();
    stopListening();
  };
}
