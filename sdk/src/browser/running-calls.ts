import { type CallSite, callSite, rerunAt } from '../devtools/hot-update.js';

/** The calls of one function that have not been stopped. A hot update that runs one again takes its place. */
export class RunningCalls {
  readonly #calls = new Set<{ readonly site: CallSite; stop(): void }>();

  /** Calls `begin`, and returns its stop, which may then be called any number of times. */
  start(begin: () => () => void): () => void {
    const site = callSite();
    rerunAt(site, [...this.#calls])?.stop();
    const end = begin();
    const call = {
      site,
      stop: (): void => {
        if (this.#calls.delete(call)) end();
      },
    };
    this.#calls.add(call);
    return call.stop;
  }
}
