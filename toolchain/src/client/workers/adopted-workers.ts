import { listen, openBroadcast } from 'json-tracer/internal/platform/index';
import { GREETING } from 'json-tracer/internal/protocol/messages';
import type { Publish } from '../publish.ts';
import { ASKING, AWAITED, HANDOVER, MEETING, type StreamRequest, type UpdateNotice } from './words.ts';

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
    const stop = listen<MessageEvent>(worker, 'message', (event) => {
      // The ports first, since reading `data` makes the browser unpack it.
      const [home] = event.ports;
      if (!home || event.data?.[GREETING] !== HANDOVER) return;
      event.stopImmediatePropagation();
      stop();
      this.#setMeeting(--this.#awaited > 0);
      this.#follow(home);
    });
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

  #follow(home: MessagePort): void {
    this.#homes.add(home);
    listen<MessageEvent>(home, 'message', ({ ports: [control] }) => control && this.#publishTrace(control));
    home.start();
  }

  /** The worker streams straight to each reader, so this thread carries none of it. */
  #publishTrace(control: MessagePort): void {
    const withdraw = this.#publish((port, originMs) =>
      control.postMessage({ originMs } satisfies StreamRequest, [port]),
    );
    listen(control, 'message', withdraw);
    control.start();
  }
}
