import { useEffect, useRef } from 'react';
import { usePanelStore } from './context.ts';
import { settle } from './settle.ts';

/** A pause this long ends a gesture. */
const GESTURE_GAP_MS = 400;

/** Returns the function to call at each step of a gesture. The page's figures wait for its end, so that it is smooth. */
export function useGestureHold(): () => void {
  const store = usePanelStore();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(
    () => () => {
      clearTimeout(timer.current);
      store.setState({ isGesturing: false });
    },
    [store],
  );
  return () => {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => settle(store, 'tick', { isGesturing: false }), GESTURE_GAP_MS);
    if (!store.getState().isGesturing) store.setState({ isGesturing: true });
  };
}
