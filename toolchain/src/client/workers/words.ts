// How a worker's traces reach its page. Their only private line is the worker's own `postMessage`, whose messages the
// page can hide from the app only if `adoptWorker` was given the Worker. So the worker first asks, on a
// BroadcastChannel, whether any adopted worker is being waited for. If so it posts one message, with a port, and all
// else goes over ports: they lead to its own page alone, and leave the back/forward cache alone.

export const MEETING = 'json-tracer:plugin';

/** The two things that are said in the meeting. */
export const ASKING = 'is a worker awaited?';
export const AWAITED = 'a worker is awaited';

/** The value under the key `GREETING` in the worker's one message. */
export const HANDOVER = 'plugin';

/** From the page, on the port that was handed over. The other way go `null`s, each with a trace's control port. */
export interface UpdateNotice {
  readonly keepsBaseline: boolean;
}
