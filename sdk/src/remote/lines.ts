import { listen } from '../platform/index.js';
import { type PageMessage, type PanelMessage, PROTOCOL } from '../protocol/messages.js';

/** Calls `onPort` with a port of its own for each trace, present and future. */
export type Tap = (onPort: (port: MessagePort) => void) => void;

/** One reader's conversation with all the traces. */
export interface Line {
  /** How many traces there are now. */
  readonly traces: number;
  send(message: PanelMessage): void;
  close(): void;
}

/** Opens a line whose messages go to `onMessage`. */
export type OpenLine = (onMessage: (message: PageMessage) => void) => Line;

/** A trace keeps each of its ports for good, so those of a closed line serve the next reader. */
export function linesTo(tap: Tap): OpenLine {
  const spare: PortLine[] = [];
  return (onMessage) => {
    const line = spare.pop() ?? new PortLine(tap, spare);
    line.onMessage = onMessage;
    return line;
  };
}

class PortLine implements Line {
  onMessage: ((message: PageMessage) => void) | undefined;
  readonly #ports = new Set<MessagePort>();
  readonly #spare: PortLine[];
  /** Repeated to each new trace, so that it shows without waiting for the next round. */
  #who: PanelMessage | undefined;

  constructor(tap: Tap, spare: PortLine[]) {
    this.#spare = spare;
    tap((port) => this.#add(port));
  }

  get traces(): number {
    return this.#ports.size;
  }

  send(message: PanelMessage): void {
    if (message?.type === 'who') this.#who = message;
    for (const port of this.#ports) port.postMessage(message);
  }

  close(): void {
    if (!this.onMessage) return;
    this.send({ protocol: PROTOCOL, type: 'detach' });
    this.onMessage = this.#who = undefined;
    this.#spare.push(this);
  }

  #add(port: MessagePort): void {
    this.#ports.add(port);
    listen<MessageEvent<PageMessage>>(port, 'message', ({ data }) => {
      this.onMessage?.(data);
      if (data?.type !== 'bye') return;
      this.#ports.delete(port);
      port.close();
    });
    port.start();
    if (this.#who) port.postMessage(this.#who);
  }
}
