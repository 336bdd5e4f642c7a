// Only keep-alive requests outlive their page, and all of those in flight may hold 64 KiB together. An exporter sends
// its whole queue as one request, so one span too many loses them all. The outbox therefore holds ended spans back
// until they are known to fit, and never lets the provider's queue grow long.
import type { HrTime, Span } from '@opentelemetry/api';
import { forceFlush } from './force-flush.js';
import { envelopeBytes } from './wire-size.js';

/** Above this, OpenTelemetry's exporters send an ordinary request, which the browser cancels with its page. */
const KEEP_ALIVE_BYTES = 60 * 1024;

/** Once the provider may hold this much, it is asked to export, and not left to its own schedule. */
const MAX_QUEUED_BYTES = 12 * 1024;

/** A span whose `end` has not been called yet. Calling it is what hands the span to the provider. */
export interface Parcel {
  readonly span: Span;
  readonly endTime: HrTime;
  readonly bytes: number;
}

export class SpanOutbox {
  #waiting: Parcel[] = [];
  /** Handed to the provider since it was last asked to export. */
  #queuedBytes = 0;
  /** In keep-alive requests that have had no answer. */
  #inFlightBytes = 0;
  #envelopeBytes = 0;

  constructor(private readonly provider: object) {}

  get waiting(): number {
    return this.#waiting.length;
  }

  add(parcel: Parcel): void {
    this.#envelopeBytes ||= envelopeBytes(parcel.span);
    this.#waiting.push(parcel);
  }

  handOverAll(): void {
    this.#handOver(this.#waiting.length);
    if (this.#queuedBytes > MAX_QUEUED_BYTES) void this.export();
  }

  /** Hands over the oldest spans, as many as one keep-alive request takes beside another of `otherBytes`. */
  handOverWhatFits(otherBytes: number): void {
    // Room is not kept for a request that would crowd out most spans.
    const reservedBytes = otherBytes <= KEEP_ALIVE_BYTES / 2 ? otherBytes + this.#envelopeBytes : 0;
    let roomBytes = KEEP_ALIVE_BYTES - this.#envelopeBytes - this.#queuedBytes - this.#inFlightBytes - reservedBytes;
    let count = 0;
    for (const { bytes } of this.#waiting) {
      roomBytes -= bytes;
      if (roomBytes < 0) break;
      count++;
    }
    this.#handOver(count);
  }

  /** Forgets the spans that wait, and returns how many of them would have been sent. */
  discard(): number {
    return this.#waiting.splice(0).filter(({ bytes }) => bytes).length;
  }

  /** Asks the provider to export what it has been handed. Never rejects. */
  async export(): Promise<void> {
    const requestBytes = this.#queuedBytes && this.#queuedBytes + this.#envelopeBytes;
    const keptAliveBytes = this.#inFlightBytes + requestBytes <= KEEP_ALIVE_BYTES ? requestBytes : 0;
    this.#queuedBytes = 0;
    this.#inFlightBytes += keptAliveBytes;
    await forceFlush(this.provider);
    this.#inFlightBytes -= keptAliveBytes;
  }

  #handOver(count: number): void {
    for (const { span, endTime, bytes } of this.#waiting.splice(0, count)) {
      this.#queuedBytes += bytes;
      span.end(endTime);
    }
  }
}
