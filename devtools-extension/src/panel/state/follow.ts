import type { Connection } from '../../model/stream/connection.ts';
import { Session } from '../../model/stream/session.ts';
import type { PanelStore } from './panel-state.ts';
import { settle } from './settle.ts';

/** How often rates, trends and charts move. */
const TICK_MS = 250;

/** Feeds `store` from `connection`, at most once a frame, until the function it returns is called. */
export function follow(store: PanelStore, connection: Connection): () => void {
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

  const session = new Session(schedule);
  session.setPreserve(store.getState().preserve);
  const unsubscribe = store.subscribe((state, before) => {
    session.watched = state.trace;
    if (state.preserve !== before.preserve) session.setPreserve(state.preserve);
  });
  const ticker = setInterval(() => {
    isTickDue = true;
    schedule();
  }, TICK_MS);
  const stop = session.start(connection);

  return () => {
    stop();
    unsubscribe();
    clearInterval(ticker);
    if (frame !== undefined) cancelAnimationFrame(frame);
  };
}
