// A list or distribution is kept as the patch that changed it, laid over its earlier state. Once the patches
// outweigh the value, the next state is a checkpoint that stands alone, so reading costs no more than the value's size.
import type { Distribution } from 'json-tracer';
import type { Figures } from 'json-tracer/protocol';
import { sizeOf } from './size-of.ts';

const LAYER_BYTES = 96;

/** Small values get this much slack, so that they are not checkpointed at every change. */
const SLACK_ENTRIES = 64;

/** A frame reads the same few values many times. Holding them on the layer would keep a copy per batch. */
const CACHED_VALUES = 128;
const cache = new Map<Layer, unknown>();

export abstract class Layer<Value = unknown> {
  /** Entries and layers from here down to the checkpoint. */
  readonly weight: number;
  /** The heap held from here down to the checkpoint. */
  readonly bytes: number;

  constructor(
    readonly below: Layer<Value> | undefined,
    /** Pairs of a position or bound, and what it now holds. */
    readonly entries: readonly unknown[],
  ) {
    this.weight = (below?.weight ?? 0) + 1 + entries.length / 2;
    this.bytes = (below?.bytes ?? 0) + LAYER_BYTES + sizeOf(entries);
  }

  value(): Value {
    if (!cache.has(this)) {
      if (cache.size >= CACHED_VALUES) cache.clear();
      cache.set(this, this.build());
    }
    return cache.get(this) as Value;
  }

  /** The entries that make this value from nothing. */
  abstract allEntries(): unknown[];

  protected abstract build(): Value;

  /** Visits every entry down to the checkpoint, oldest first. */
  protected replay(visit: (key: number, value: unknown) => void): void {
    const layers: Layer<Value>[] = [];
    for (let layer: Layer<Value> | undefined = this; layer; layer = layer.below) layers.push(layer);
    for (const { entries } of layers.reverse()) {
      for (let i = 0; i < entries.length; i += 2) visit(entries[i] as number, entries[i + 1]);
    }
  }
}

export class ListLayer extends Layer<unknown[]> {
  private constructor(
    below: ListLayer | undefined,
    entries: readonly unknown[],
    /** The position of the first item. */
    readonly start: number,
    readonly length: number,
  ) {
    super(below, entries);
  }

  static over(below: ListLayer | undefined, entries: readonly unknown[], start: number, length: number): ListLayer {
    if (length > (below?.length ?? 0) + entries.length / 2) throw new Error('a list is longer than its items');
    const layer = new ListLayer(below, entries, start, length);
    return layer.weight > 2 * length + SLACK_ENTRIES
      ? new ListLayer(undefined, layer.allEntries(), start, length)
      : layer;
  }

  allEntries(): unknown[] {
    const entries: unknown[] = [];
    for (const item of this.build()) entries.push(this.start + entries.length / 2, item);
    return entries;
  }

  protected build(): unknown[] {
    const items = new Array<unknown>(this.length).fill(undefined);
    this.replay((position, item) => {
      const index = position - this.start;
      if (index >= 0 && index < items.length) items[index] = item;
    });
    return items;
  }
}

export class DistributionLayer extends Layer<Distribution & Figures> {
  /** The weight of the checkpoint, which stands in for the number of buckets. */
  readonly #baseWeight: number;

  private constructor(
    below: DistributionLayer | undefined,
    entries: readonly unknown[],
    readonly figures: Figures,
  ) {
    super(below, entries);
    this.#baseWeight = below ? below.#baseWeight : this.weight;
  }

  static over(below: DistributionLayer | undefined, entries: readonly unknown[], figures: Figures): DistributionLayer {
    const layer = new DistributionLayer(below, entries, figures);
    const isHeavy = layer.weight > 3 * layer.#baseWeight + SLACK_ENTRIES;
    return isHeavy ? new DistributionLayer(undefined, layer.allEntries(), figures) : layer;
  }

  allEntries(): unknown[] {
    const counts = new Map<number, unknown>();
    this.replay((bound, count) => counts.set(bound, count));
    return [...counts].flat();
  }

  protected build(): Distribution & Figures {
    const entries = this.allEntries() as number[];
    const buckets: Record<string, number> = {};
    for (let i = 0; i < entries.length; i += 2) buckets[entries[i] as number] = entries[i + 1] as number;
    return { kind: 'distribution', ...this.figures, buckets };
  }
}
