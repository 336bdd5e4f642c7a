import { PROTOCOL } from 'json-tracer/protocol';
import { check } from '../history/decode-patch.ts';
import { HISTORY_BYTES, MAX_TRACES, MAX_TRACES_PER_FRAME, SESSION_BYTES } from '../limits.ts';
import { reasonOf } from '../reason-of.ts';
import type { TraceEntry } from '../trace-entry.ts';
import { TraceModel } from '../trace-model.ts';
import type { Connection, Link, Obstacle } from './connection.ts';
import { LiveTrace } from './live-trace.ts';
import { type CheckedMessage, EnvelopeSchema, PageMessageSchema } from './page-message.ts';

/** How often each link is asked `who`. The answers reveal lost messages, and traces that have stopped answering. */
export const ROUND_MS = 1000;

const MAX_NAME_LENGTH = 200;

/** Junk from one link is looked at this many times a round; finding out what is wrong with it takes time. */
const MAX_JUNK_PER_ROUND = 100;

interface Peer {
  readonly link: Link;
  readonly traces: Map<string, LiveTrace>;
  junk: number;
}

/** All the live traces of one inspected tab. */
export class Session {
  /** Oldest first. A new array whenever the list changes. */
  traces: readonly LiveTrace[] = [];
  /** What went wrong that belongs to no trace. */
  problem: string | undefined;
  obstacle: Obstacle | undefined;
  /** The trace on show, which is never dropped to save memory. */
  watched: TraceEntry | undefined;
  /** Called whenever any of this, or any trace, has changed. An idle page's answers to `who` change nothing. */
  onChange = (): void => {};
  #preserve = false;
  readonly #peers = new Set<Peer>();
  #round = 1;

  /** Whether traces stay once a later page load has taken their place. */
  setPreserve(preserve: boolean): void {
    this.#preserve = preserve;
    this.#retire(() => false);
    this.onChange();
  }

  /** Follows `connection` until the function it returns is called. */
  start(connection: Connection): () => void {
    const timer = setInterval(() => this.beginRound(), ROUND_MS);
    const close = connection.open(
      (link) => this.#adopt(link),
      (obstacle) => {
        if (obstacle === this.obstacle) return;
        this.obstacle = obstacle;
        this.onChange();
      },
    );
    return () => {
      clearInterval(timer);
      close();
      for (const peer of this.#peers) this.#closePeer(peer);
    };
  }

  beginRound(): void {
    this.#round++;
    this.#tellOfChanges(this.traces, () => {
      for (const trace of this.traces) trace.beginRound(this.#round);
      this.#dropEndedOverBudget();
    });
    for (const peer of this.#peers) {
      peer.junk = 0;
      peer.link.send({ protocol: PROTOCOL, type: 'who', round: this.#round });
    }
  }

  /** Runs `work`, and calls `onChange` if it has changed the session or one of `traces`. */
  #tellOfChanges(traces: readonly LiveTrace[], work: () => void): void {
    const facts = (): unknown[] => [
      this.traces,
      this.problem,
      ...traces.flatMap(({ state, problem, model }) => [state, problem, model.revision]),
    ];
    const before = facts();
    work();
    if (facts().some((fact, index) => fact !== before[index])) this.onChange();
  }

  #adopt(link: Link): void {
    const peer: Peer = { link, traces: new Map(), junk: 0 };
    this.#peers.add(peer);
    if (this.traces.some((trace) => !trace.earlier && trace.link.page !== link.page)) {
      this.problem = undefined;
      this.onChange();
    }
    link.listen(
      (message) => {
        if (!this.#peers.has(peer)) return;
        const trace = peer.traces.get((message as { trace?: string } | null | undefined)?.trace as string);
        this.#tellOfChanges(trace ? [trace] : [], () => this.#receive(peer, trace, message));
      },
      () => this.#closePeer(peer),
    );
    link.send({ protocol: PROTOCOL, type: 'who', round: this.#round });
  }

  #closePeer(peer: Peer): void {
    this.#peers.delete(peer);
    for (const trace of peer.traces.values()) if (trace.link === peer.link) trace.end();
    this.onChange();
  }

  #receive(peer: Peer, known: LiveTrace | undefined, message: unknown): void {
    let trace = known;
    if (trace ? !trace.isOpen : peer.junk > MAX_JUNK_PER_ROUND) return;
    try {
      const { protocol, type, name = 'trace', trace: traceId } = check(EnvelopeSchema, message);
      if (protocol !== PROTOCOL) {
        if (type === 'hello') (trace ?? this.#open(peer, traceId, name, 0, false)).refuse(versionAdvice(protocol));
        return;
      }
      const checked: CheckedMessage = check(PageMessageSchema, message);
      if (checked.type === 'hello') trace ??= this.#open(peer, traceId, name, checked.originMs, checked.worker);
      trace?.receive(checked);
      if (checked.type === 'batch') this.#trimHistory();
    } catch (error) {
      if (trace) trace.fault(error);
      else {
        peer.junk++;
        this.problem = `The panel ignored a message from ${peer.link.label}: ${reasonOf(error)}.`;
      }
    }
  }

  #open(peer: Peer, id: string, fullName: string, originMs: number, worker: boolean): LiveTrace {
    const { link } = peer;
    const name = fullName.slice(0, MAX_NAME_LENGTH);
    for (const [key, trace] of peer.traces) if (trace.state === 'ended') peer.traces.delete(key);
    if (peer.traces.size >= MAX_TRACES_PER_FRAME) throw new Error(`it has more than ${MAX_TRACES_PER_FRAME} traces`);

    const isSameFrame = (other: LiveTrace): boolean => other.link.page === link.page && other.link.frame === link.frame;
    let trace = this.traces.find((other) => other.id === id && other.state === 'ended' && isSameFrame(other));
    trace?.resume(link);
    this.#retire((other) => {
      if (other.link.page !== link.page) return true;
      return !other.isOpen && isSameFrame(other) && other.model.name === name;
    });
    if (!trace) {
      if (this.traces.length >= MAX_TRACES) this.#dropOldestEnded();
      if (this.traces.length >= MAX_TRACES) throw new Error(`the page has more than ${MAX_TRACES} traces`);
      const place = worker ? `worker of ${link.label}` : link.label;
      trace = new LiveTrace(id, new TraceModel(name, originMs), link, this.#unusedPlace(name, place));
      this.traces = [...this.traces, trace];
    }
    trace.beginRound(this.#round);
    peer.traces.set(id, trace);
    return trace;
  }

  /** `place`, with a number if a trace of this name is there already. */
  #unusedPlace(name: string, place: string): string {
    const taken = new Set(this.traces.filter((t) => !t.earlier && t.model.name === name).map((t) => t.where));
    let where = place;
    for (let number = 2; taken.has(where); number++) where = `${place} #${number}`;
    return where;
  }

  #retire(isReplaced: (trace: LiveTrace) => boolean): void {
    for (const trace of this.traces) if (isReplaced(trace)) trace.earlier = true;
    this.traces = this.traces.filter((trace) => this.#preserve || !trace.earlier);
  }

  #trimHistory(): void {
    const histories = this.traces.map(({ model }) => model.history);
    const excess = histories.reduce((sum, { pastBytes }) => sum + pastBytes, 0) - HISTORY_BYTES;
    if (excess <= 0) return;
    const largest = histories.reduce((a, b) => (b.pastBytes > a.pastBytes ? b : a));
    largest.forgetDownTo(largest.pastBytes - excess);
  }

  #dropEndedOverBudget(): void {
    const total = (): number => this.traces.reduce((sum, { model }) => sum + model.bytes, 0);
    while (total() > SESSION_BYTES && this.#dropOldestEnded());
  }

  #dropOldestEnded(): boolean {
    const oldest = this.traces.find((trace) => !trace.isOpen && trace !== this.watched);
    if (!oldest) return false;
    this.traces = this.traces.filter((trace) => trace !== oldest);
    this.problem = `To stay within its memory budget, the panel let go of the ended trace "${oldest.model.name}".`;
    return true;
  }
}

function versionAdvice(protocol: number): string {
  const side =
    protocol > PROTOCOL ? 'Update the json-tracer extension.' : 'Update the json-tracer package in the page.';
  return `This trace speaks protocol ${protocol}, and the panel speaks protocol ${PROTOCOL}. ${side}`;
}
