import type { Distribution } from 'json-tracer';

export interface Bin {
  readonly from: number;
  readonly to: number;
  count: number;
}

const BINS = 24;

/** Samples that span more than this factor get bins that grow by a factor. */
const LOGARITHMIC_FROM = 100;

/** A distribution's samples in a few bins from its least to its greatest. */
export function binsOf({ count, min, max, buckets }: Distribution): Bin[] {
  if (!count) return [];
  if (!(max > min)) return [{ from: min, to: max, count }];
  const isLogarithmic = min > 0 && max / min > LOGARITHMIC_FROM;
  // Halved, so that the difference of two huge samples is still finite.
  const scale = isLogarithmic ? Math.log : (value: number) => value / 2;
  const unscale = isLogarithmic ? Math.exp : (value: number) => value * 2;
  const width = (scale(max) - scale(min)) / BINS;
  const edge = (index: number): number => unscale(scale(min) + index * width);
  const bins = Array.from({ length: BINS }, (_, index) => ({ from: edge(index), to: edge(index + 1), count: 0 }));
  for (const [bound, samples] of Object.entries(buckets)) {
    const index = Math.floor((scale(Math.max(min, +bound)) - scale(min)) / width) || 0;
    (bins[Math.min(BINS - 1, index)] as Bin).count += samples;
  }
  return bins;
}
