import { type PanelMessage, PROTOCOL } from 'json-tracer/protocol';
import type { Connection, Link } from './connection.ts';

/** Feeds a panel that is embedded in a page, from MessagePorts. */
export class PortConnection implements Connection {
  #link: PortLink | undefined;
  #onLink: ((link: Link) => void) | undefined;

  open(onLink: (link: Link) => void): () => void {
    this.#onLink = onLink;
    if (this.#link) onLink(this.#link);
    return () => {
      this.#link?.send({ protocol: PROTOCOL, type: 'detach' });
      this.#onLink = undefined;
    };
  }

  /** Starts a page load, whose traces take the place of the earlier ones. Settings are kept by `origin`. */
  load(origin: string): void {
    this.end();
    this.#link = new PortLink(origin);
    this.#onLink?.(this.#link);
  }

  /** Adds a port on which traces stream. */
  add(port: MessagePort): void {
    if (!this.#link) this.load('');
    this.#link?.add(port);
  }

  /** Ends the page load. Its traces stay readable. */
  end(): void {
    this.#link?.close();
    this.#link = undefined;
  }
}

class PortLink implements Link {
  readonly page = {};
  readonly frame = 0;
  readonly label = 'page';
  readonly #ports = new Set<MessagePort>();
  #who: PanelMessage | undefined;
  #onMessage: ((message: unknown) => void) | undefined;
  #onClose: (() => void) | undefined;

  constructor(readonly origin: string) {}

  add(port: MessagePort): void {
    this.#ports.add(port);
    port.onmessage = ({ data }) => this.#onMessage?.(data);
    if (this.#who) port.postMessage(this.#who);
  }

  send(message: PanelMessage): void {
    if (message.type === 'who') this.#who = message;
    for (const port of this.#ports) port.postMessage(message);
  }

  listen(onMessage: (message: unknown) => void, onClose: () => void): void {
    this.#onMessage = onMessage;
    this.#onClose = onClose;
  }

  close(): void {
    this.send({ protocol: PROTOCOL, type: 'detach' });
    for (const port of this.#ports) port.close();
    this.#ports.clear();
    this.#onClose?.();
  }
}
