import type { Session } from '../../model/stream/session.ts';
import type { PanelStore } from './panel-state.ts';
import { settle } from './settle.ts';

/** How often rates, trends and charts move. */
const TICK_MS = 250;

/** Feeds `store` from `session`, at most once a frame, until the function it returns is called. */
export function follow(store: PanelStore, session: Session): () => void {
  let frame: number | undefined;
  let isTickDue = false;

  const publish = (): void => {
    const cause = isTickDue ? 'tick' : 'news';
    frame = undefined;
    isTickDue = false;
    settle(store, cause, { liveTraces: session.traces, sessionProblem: session.problem });
  };
  const schedule = (): void => {
    frame ??= requestAnimationFrame(publish);
  };

  session.onChange = schedule;
  session.setPreserve(store.getState().preserve);
  const unsubscribe = store.subscribe((state, before) => {
    session.watched = state.trace;
    if (state.preserve !== before.preserve) session.setPreserve(state.preserve);
  });
  const ticker = setInterval(() => {
    isTickDue = true;
    schedule();
  }, TICK_MS);

  return () => {
    session.onChange = () => {};
    unsubscribe();
    clearInterval(ticker);
    if (frame !== undefined) cancelAnimationFrame(frame);
  };
}
