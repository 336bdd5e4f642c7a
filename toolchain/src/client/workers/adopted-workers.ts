import { adoptTrace, onTerminate } from 'json-tracer/internal/devtools/adopt-trace';
import { hear } from 'json-tracer/internal/devtools/hear';
import { listen, openBroadcast } from 'json-tracer/internal/platform/index';
import { GREETING } from 'json-tracer/internal/protocol/messages';
import type { Publish } from '../publish.ts';
import { ASKING, AWAITED, HANDOVER, MEETING, type UpdateNotice } from './words.ts';

/** The workers that this page or worker has made. Their traces are published as if they were its own. */
export class AdoptedWorkers {
  readonly #publish: Publish;
  readonly #homes = new Set<MessagePort>();
  /** How many have not handed over. One that runs no traced code never does. */
  #awaited = 0;
  #meeting: BroadcastChannel | undefined;

  constructor(publish: Publish) {
    this.#publish = publish;
    listen(globalThis, 'pagehide', () => this.#setMeeting(false));
    listen(globalThis, 'pageshow', () => this.#setMeeting(this.#awaited > 0));
  }

  /** `worker` has just been made, so our listener is its first, and can keep the handover from the app's. */
  adopt(worker: Worker): void {
    const stopAwaiting = (): void => {
      stopListening();
      forgetTermination();
      this.#setMeeting(--this.#awaited > 0);
    };
    const onMessage = (event: MessageEvent): void => {
      // The ports first, since reading `data` makes the browser unpack it.
      const [home] = event.ports;
      if (!home || event.data?.[GREETING] !== HANDOVER) return;
      event.stopImmediatePropagation();
      stopAwaiting();
      this.#follow(worker, home);
    };
    // Chromium calls a worker's listeners in the order they were added, and Firefox the capturing ones first.
    const stopListening = listen(worker, 'message', onMessage, { capture: true });
    const forgetTermination = onTerminate(worker, stopAwaiting);
    this.#awaited++;
    this.#setMeeting(true);
  }

  startAfresh(keepsBaseline: boolean): void {
    for (const home of this.#homes) home.postMessage({ keepsBaseline } satisfies UpdateNotice);
  }

  #setMeeting(isOpen: boolean): void {
    if (!isOpen) {
      this.#meeting?.close();
      this.#meeting = undefined;
    } else if (!this.#meeting) {
      const meeting = openBroadcast(MEETING) as BroadcastChannel;
      listen<MessageEvent>(meeting, 'message', ({ data }) => data === ASKING && meeting.postMessage(AWAITED));
      this.#meeting = meeting;
    }
  }

  #follow(worker: Worker, home: MessagePort): void {
    this.#homes.add(home);
    const stopHearing = hear(home, ({ ports: [control] }) => control && adoptTrace(worker, control, this.#publish));
    onTerminate(worker, () => {
      stopHearing();
      this.#homes.delete(home);
    });
  }
}
