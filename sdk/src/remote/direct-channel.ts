type Listener = (event: { data: unknown }) => void;

/** As much of a MessagePort as a stream uses. */
class DirectPort {
  other: DirectPort | undefined;
  readonly #listeners = new Set<Listener>();

  postMessage(data: unknown): void {
    if (this.other) for (const listener of [...this.other.#listeners]) listener({ data });
  }

  addEventListener(type: string, listener: Listener): void {
    if (type === 'message') this.#listeners.add(listener);
  }

  removeEventListener(_: string, listener: Listener): void {
    this.#listeners.delete(listener);
  }

  start(): void {}

  close(): void {
    this.#listeners.clear();
  }
}

/** Two ports that deliver at once. A real pair would keep Node alive, or else lose what is posted as the process ends. */
export function openDirectChannel(): [MessagePort, MessagePort] {
  const [one, two] = [new DirectPort(), new DirectPort()];
  one.other = two;
  two.other = one;
  return [one, two] as unknown as [MessagePort, MessagePort];
}
