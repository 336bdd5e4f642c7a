// A span's self time leaves out its children. But a span in a nested dict need not be a child: a component's tracer knows
// nothing of the Profiler around it. Such a stray's time would count twice, as its own and as the outer span's.
import type { Field } from '../history/field.ts';
import type { SpanStore } from '../spans/span-store.ts';

/** The newest spans stand for all of them, so that the cost does not grow with the trace. */
const SAMPLED_SPANS = 50_000;

/** Strays this much inside count as wholly inside: a Profiler's span leaves out React's pauses, and so ends early. */
const NEARLY_ALL = 0.8;

type Interval = [fromMs: number, toMs: number];

/** Tells from a trace's spans how much of its nested dicts' time is in a dict's self time as well. */
export class StrayTime {
  #serials: Map<Field, number[]> | undefined;

  constructor(private readonly source: { readonly spans: SpanStore }) {}

  /** That time, as a share of the total of `nested`. Undefined if none of their spans is held. */
  shareIn(outer: Field, nested: readonly Field[]): number | undefined {
    const { spans } = this.source;
    const outerSerials = this.#serialsOf(outer);
    const nestedSerials = nested.flatMap((dict) => this.#serialsOf(dict));
    const nestedMs = lengthOf(nestedSerials.map((serial) => this.#interval(serial)));
    if (!nestedMs) return undefined;

    const outerIds = new Set(outerSerials.map((serial) => spans.id(serial)));
    const childSerials = nestedSerials.filter((serial) => outerIds.has(spans.parentId(serial)));
    if (childSerials.length === nestedSerials.length) return 0;

    const frames = this.#union(outerSerials);
    const all = this.#union(nestedSerials);
    const children = this.#union(childSerials);
    const strayMs = lengthOf(all) - lengthOf(children);
    const insideMs = overlapOf(all, frames) - overlapOf(children, frames);
    return (insideMs >= strayMs * NEARLY_ALL ? strayMs : insideMs) / nestedMs;
  }

  #serialsOf(dict: Field): number[] {
    this.#serials ??= serialsByDict(this.source.spans);
    return this.#serials.get(dict) ?? [];
  }

  /** A running span has added nothing to any `$time` yet. */
  #interval(serial: number): Interval {
    const { spans } = this.source;
    const startMs = spans.startMs(serial);
    const endMs = spans.endMs(serial);
    return [startMs, endMs === Infinity ? startMs : endMs];
  }

  /** The time that the spans cover, in order and with no overlap. */
  #union(serials: readonly number[]): Interval[] {
    const union: Interval[] = [];
    for (const interval of serials.map((serial) => this.#interval(serial)).sort((a, b) => a[0] - b[0])) {
      const last = union.at(-1);
      if (last && interval[0] <= last[1]) last[1] = Math.max(last[1], interval[1]);
      else union.push(interval);
    }
    return union;
  }
}

function serialsByDict(spans: SpanStore): Map<Field, number[]> {
  const byDict = new Map<Field, number[]>();
  for (let serial = Math.max(spans.first, spans.next - SAMPLED_SPANS); serial < spans.next; serial++) {
    const serials = byDict.get(spans.field(serial));
    if (serials) serials.push(serial);
    else byDict.set(spans.field(serial), [serial]);
  }
  return byDict;
}

function lengthOf(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, [fromMs, toMs]) => sum + toMs - fromMs, 0);
}

function overlapOf(left: readonly Interval[], right: readonly Interval[]): number {
  let overlapMs = 0;
  let leftIndex = 0;
  let rightIndex = 0;
  while (leftIndex < left.length && rightIndex < right.length) {
    const [leftFromMs, leftToMs] = left[leftIndex] as Interval;
    const [rightFromMs, rightToMs] = right[rightIndex] as Interval;
    overlapMs += Math.max(0, Math.min(leftToMs, rightToMs) - Math.max(leftFromMs, rightFromMs));
    if (leftToMs < rightToMs) leftIndex++;
    else rightIndex++;
  }
  return overlapMs;
}
