import { type Cancel, listen, onNextFrame, setTimer } from 'json-tracer/internal/platform/index';

const STARTS = ['pointerdown', 'keydown'];
const ENDS = ['pointerup', 'pointercancel', 'keyup', 'contextmenu'];

/** An interaction lasts until its result is painted. This much more leaves room for the effects that follow. */
const AFTERMATH_MS = 100;

/** The end of a press is lost if a menu of the system's opens. */
const LONGEST_PRESS_MS = 5000;

/** Tells `onChange` when the user starts and stops working the app, until the function it returns is called. */
export function watchInteractions(onChange: (isInteracting: boolean) => void): Cancel {
  let cancelWait: Cancel | undefined;

  const endAfter = (delayMs: number): void => {
    cancelWait = setTimer(() => onChange(false), delayMs);
  };
  const onStart = (event: Event): void => {
    // A Tab may take the focus into the overlay, and its end with it.
    const { repeat, key } = event as KeyboardEvent;
    if (repeat || key === 'Tab') return;
    cancelWait?.();
    onChange(true);
    endAfter(LONGEST_PRESS_MS);
  };
  const onEnd = (): void => {
    cancelWait?.();
    cancelWait = onNextFrame(() => endAfter(AFTERMATH_MS));
  };

  const options = { capture: true, passive: true };
  const stops = [
    ...STARTS.map((type) => listen(window, type, onStart, options)),
    ...ENDS.map((type) => listen(window, type, onEnd, options)),
    listen(window, 'blur', onEnd),
  ];
  return () => {
    for (const stop of stops) stop();
    cancelWait?.();
    onChange(false);
  };
}
