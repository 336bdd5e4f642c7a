import { connectDevtools } from 'json-tracer/devtools';
import { vi } from 'vitest';
import type { Link } from '../src/model/stream/connection.ts';
import { Session } from '../src/model/stream/session.ts';

/** One frame between the real SDK and a real Session, with the messages in the test's hands. Needs fake timers. */
export class Wire implements Link {
  readonly frame = 0;
  readonly label = 'top frame';
  readonly origin = 'https://app.example';
  readonly toPanel = [];
  readonly toPage = [];
  readonly #port = Object.assign(new EventTarget(), { postMessage: (data) => this.toPanel.push(data), start() {} });
  #onMessage;
  close;

  constructor(
    readonly session = new Session(),
    readonly page = {},
  ) {}

  connect(trace) {
    connectDevtools(trace, { port: this.#port });
    return this;
  }

  /** The panel opens. What the page sent before is gone. */
  open() {
    this.toPanel.length = 0;
    this.session.start({ open: (onLink) => onLink(this) });
    return this;
  }

  send(message) {
    this.toPage.push(message);
  }

  listen(onMessage, onClose) {
    this.#onMessage = onMessage;
    this.close = onClose;
  }

  deliverToPanel(count = Infinity) {
    for (const message of this.toPanel.splice(0, count)) this.#onMessage?.(message);
  }

  deliverToPage(count = Infinity) {
    for (const data of this.toPage.splice(0, count)) this.#port.dispatchEvent(new MessageEvent('message', { data }));
  }

  /** Delivers everything, promptly, for `ms`. */
  run(ms = 3000) {
    for (let time = 0; time <= ms; time += 100) {
      while (this.toPage.length || this.toPanel.length) {
        this.deliverToPage();
        this.deliverToPanel();
      }
      vi.advanceTimersByTime(100);
    }
    return this;
  }
}
