import { PROTOCOL, SPAN_COLUMNS } from 'json-tracer/protocol';
import { MAX_MESSAGES_PER_SECOND, MAX_SPANS, MAX_TEXT_LENGTH, MB } from '../limits.ts';
import { reasonOf } from '../reason-of.ts';
import type { TraceEntry, TraceState } from '../trace-entry.ts';
import type { TraceModel } from '../trace-model.ts';
import type { Link } from './connection.ts';
import type { CheckedMessage } from './page-message.ts';

type Hello = Extract<CheckedMessage, { type: 'hello' }>;
type Piece = Extract<CheckedMessage, { type: 'batch' }>;

/** Bad messages in a row after which a trace is given up. */
const MAX_FAULTS = 3;

/** Rounds without a word after which a trace shows as not answering. */
const SILENT_ROUNDS = 3;

/** A snapshot that is too large fails in the page, at some cost. After this many tries they get rare. */
const QUICK_TRIES = 3;
const ROUNDS_BETWEEN_SLOW_TRIES = 60;

/**
 * A trace that keeps changing is asked for a batch this often. Nobody reads a figure faster, and each batch costs the
 * page and the panel a message and a frame. The first change after a pause still comes at once.
 */
const BATCH_MS = 55;

/** The panel's end of one trace's stream. It keeps the model whole, asking for a snapshot whenever a piece is lost. */
export class LiveTrace implements TraceEntry {
  state: TraceState = 'connecting';
  earlier = false;
  problem: string | undefined;
  #seq = 0;
  #shiftMs = 0;
  #pieces: Piece[] = [];
  #round = 0;
  #heardRound = 0;
  /** The round in which a snapshot was asked for, while it has not begun to arrive. */
  #askedRound: number | undefined = -1;
  #tries = 0;
  #messages = 0;
  #faults = 0;
  #receivedAtMs = 0;
  #acknowledgedAtMs = -Infinity;
  #ackTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly id: string,
    readonly model: TraceModel,
    public link: Link,
    readonly where: string,
  ) {}

  get origin(): string {
    return this.link.origin;
  }

  get clock(): object {
    return this.link;
  }

  get page(): unknown {
    return this.link.page;
  }

  get isOpen(): boolean {
    return this.state !== 'ended' && this.state !== 'failed';
  }

  nowMs(): number {
    return this.model.timeMs + (this.state === 'live' ? performance.now() - this.#receivedAtMs : 0);
  }

  reset(): void {
    this.link.send({ protocol: PROTOCOL, type: 'reset', trace: this.id });
  }

  time(id: string): void {
    this.link.send({ protocol: PROTOCOL, type: 'time', trace: this.id, id });
  }

  /** Carries on over a new link, as after the back/forward cache. */
  resume(link: Link): void {
    this.link = link;
    this.state = 'connecting';
    this.earlier = false;
    this.#askedRound = -1;
    this.#tries = 0;
  }

  /** Called just before the link is sent `who` with this round, once a second. */
  beginRound(round: number): void {
    this.#round = round;
    this.#messages = 0;
    if (this.state === 'live' && round - this.#heardRound > SILENT_ROUNDS) this.state = 'silent';
  }

  receive(message: CheckedMessage): void {
    if (!this.isOpen) return;
    this.#heardRound = this.#round;
    if (this.state === 'silent') this.state = 'live';
    if (++this.#messages > MAX_MESSAGES_PER_SECOND) {
      this.refuse(`It sent more than ${MAX_MESSAGES_PER_SECOND.toLocaleString('en')} messages in a second.`);
    } else if (message.type === 'hello') this.#onHello(message);
    else if (message.type === 'batch') this.#onPiece(message);
    else this.end();
  }

  /** Reports a message that made no sense. The next hello brings a fresh snapshot, unless this keeps happening. */
  fault(error: unknown): void {
    if (!this.isOpen) return;
    this.problem = `The panel could not take a message from this trace: ${reasonOf(error)}.`;
    this.#pieces = [];
    this.#askedRound = this.#round;
    if (++this.#faults >= MAX_FAULTS) this.refuse(this.problem);
  }

  /** Stops listening for good. */
  refuse(problem: string): void {
    this.end();
    this.state = 'failed';
    this.problem = problem;
    this.link.send({ protocol: PROTOCOL, type: 'detach', trace: this.id });
  }

  end(): void {
    clearTimeout(this.#ackTimer);
    this.#pieces = [];
    if (this.isOpen) this.state = 'ended';
  }

  #onHello({ seq, round, shiftMs }: Hello): void {
    this.#shiftMs = shiftMs;
    if (this.#askedRound !== undefined) {
      // Messages keep their order, so the snapshot would have come before the answer to any later round.
      const hasFailed = round > this.#askedRound;
      if (hasFailed && this.#tries >= QUICK_TRIES) {
        this.problem = `The page has not sent its tree, which may be larger than ${MAX_TEXT_LENGTH / MB} MB.`;
        if (round > this.#askedRound + ROUNDS_BETWEEN_SLOW_TRIES) this.#attach();
      } else if (hasFailed) this.#attach();
    } else if (seq > this.#seq) this.#attach();
    // In case it was the acknowledgement that got lost.
    else if (!this.#pieces.length) this.#acknowledge();
  }

  #onPiece(piece: Piece): void {
    if (this.#askedRound !== undefined) {
      if (!piece.full || piece.index) return;
      if (this.#tries >= QUICK_TRIES) this.problem = undefined;
      this.#askedRound = undefined;
      this.#tries = 0;
    } else if (piece.seq <= this.#seq) return;
    else if (piece.seq !== this.#seq + 1) {
      this.#attach();
      return;
    }
    this.#seq = piece.seq;
    if (!piece.index) this.#pieces = [];
    try {
      this.#take(piece);
    } catch (error) {
      this.fault(error);
    }
  }

  #take(piece: Piece): void {
    const pieces = this.#pieces;
    if (piece.index !== pieces.length) throw new Error('its pieces are out of order');
    pieces.push(piece);
    const textLength = pieces.reduce((sum, { text }) => sum + text.length, 0);
    const spansLength = pieces.reduce((sum, { spans }) => sum + spans.length, 0);
    if (textLength > MAX_TEXT_LENGTH || spansLength > 8 * MAX_SPANS * SPAN_COLUMNS) {
      throw new Error(`a batch is larger than ${MAX_TEXT_LENGTH / MB} MB`);
    }
    if (!piece.last) return;

    this.#pieces = [];
    const rows = new Float64Array(spansLength);
    let at = 0;
    for (const { spans } of pieces) {
      rows.set(spans, at);
      at += spans.length;
    }
    this.#receivedAtMs = performance.now();
    this.model.receive(pieces.map(({ text }) => text).join(''), rows, piece.full, this.#shiftMs);
    this.state = 'live';
    if (!piece.full) {
      this.#faults = 0;
      this.problem = undefined;
    }
    const waitMs = this.#acknowledgedAtMs + BATCH_MS - performance.now();
    clearTimeout(this.#ackTimer);
    if (waitMs > 0) this.#ackTimer = setTimeout(() => this.#acknowledge(), waitMs);
    else this.#acknowledge();
  }

  #attach(): void {
    clearTimeout(this.#ackTimer);
    this.#tries++;
    this.#pieces = [];
    this.#askedRound = this.#round;
    this.link.send({ protocol: PROTOCOL, type: 'attach', trace: this.id });
  }

  #acknowledge(): void {
    clearTimeout(this.#ackTimer);
    this.#acknowledgedAtMs = performance.now();
    this.link.send({ protocol: PROTOCOL, type: 'ack', trace: this.id, seq: this.#seq });
  }
}
