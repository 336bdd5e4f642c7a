// This code runs in the page. Playwright sends it there as text, so it may use nothing from outside its own body.
import type { Hub, Source } from 'json-tracer/internal/protocol/hub';
import type { Hello, PageMessage, PanelMessage } from 'json-tracer/internal/protocol/messages';

/** A batch with its pieces joined. JSON has no NaN, so a running span's end is null. */
export interface Received {
  readonly hello: Hello;
  readonly full: boolean;
  readonly text: string;
  readonly spansText: string;
}

export interface Agent {
  /** The traces that have said hello and are still connected, oldest first. */
  list(): Hello[];
  /** Resolves once every trace has said hello. A worker that was terminated never does. */
  greeted(): Promise<unknown>;
  /** The trace as it is now. */
  snapshot(trace: string, withSpans: boolean): Promise<Received | undefined>;
  /** Hands every batch of every trace to `sink` from now on, and takes the next when its promise settles. */
  record(sink: (batch: Received) => Promise<void>): void;
}

/** The agent of this document, made on the first call. */
export function pageAgent(hubName: string, protocol: number): Agent {
  const scope = globalThis as Record<symbol, unknown>;
  const agentKey = Symbol.for(`${hubName}.playwright.${protocol}`);
  if (scope[agentKey]) return scope[agentKey] as Agent;
  scope[Symbol.for(hubName)] ??= { sources: new Set(), taps: new Set() };
  const { sources, taps } = scope[Symbol.for(hubName)] as Hub;
  // `page.clock` replaces `performance`, and its origin is the faked date. Traces keep to the real clock.
  const { __pwClock: fakeClock } = globalThis as { __pwClock?: { builtins?: { performance?: Performance } } };
  const { timeOrigin } = fakeClock?.builtins?.performance ?? performance;

  /** One conversation with a trace. A trace keeps each port for good, so they are opened once and used again. */
  function open(source: Source) {
    const { port1, port2: port } = new MessageChannel();
    const send = (message: PanelMessage): void => port.postMessage(message);
    const waiting: { withSpans: boolean; resolve: (batch?: Received) => void }[] = [];
    let text = '';
    let spans: number[][] = [];
    let onHello: () => void;
    const line = {
      hello: undefined as Hello | undefined,
      greeted: new Promise<void>((resolve) => {
        onHello = resolve;
      }),
      onBatch: undefined as ((batch: Received) => Promise<void>) | undefined,
      attach: (): void => send({ protocol, type: 'attach', trace: line.hello?.trace ?? '' }),
      /** Messages keep their order, so each snapshot answers the oldest request. */
      snapshot: (withSpans: boolean) =>
        new Promise<Received | undefined>((resolve) => {
          waiting.push({ withSpans, resolve });
          line.attach();
          send({ protocol, type: 'detach' });
        }),
    };
    port.onmessage = async ({ data }: MessageEvent<PageMessage>) => {
      if (data.type === 'hello') {
        line.hello = data;
        onHello();
      } else if (data.type === 'bye') {
        line.hello = undefined;
        for (const { resolve } of waiting.splice(0)) resolve();
      } else if (line.hello) {
        text += data.text;
        if (waiting[0]?.withSpans !== false) spans.push(Array.from(data.spans));
        if (!data.last) return;
        const batch = { hello: line.hello, full: data.full, text, spansText: JSON.stringify(spans.flat()) };
        text = '';
        spans = [];
        waiting.shift()?.resolve(batch);
        if (!line.onBatch) return;
        await line.onBatch(batch);
        send({ protocol, type: 'ack', trace: data.trace, seq: data.seq });
      }
    };
    source(port1, timeOrigin);
    send({ protocol, type: 'who', round: 1 });
    return line;
  }

  const lines = new WeakMap<Source, ReturnType<typeof open>>();
  const current = () =>
    [...sources].map((source) => {
      const line = lines.get(source) ?? open(source);
      lines.set(source, line);
      return line;
    });

  const agent: Agent = {
    list: () => current().flatMap(({ hello }) => hello ?? []),
    greeted: () => Promise.all(current().map((line) => line.greeted)),
    snapshot: async (trace, withSpans) =>
      current()
        .find(({ hello }) => hello?.trace === trace)
        ?.snapshot(withSpans),
    record(sink) {
      const tap = (source: Source): void => {
        const line = open(source);
        // The sink is gone once the test is over, and that is no error of the page's.
        line.onBatch = (batch) => sink(batch).catch(() => {});
        void line.greeted.then(line.attach);
      };
      sources.forEach(tap);
      taps.add(tap);
    },
  };
  scope[agentKey] = agent;
  return agent;
}
