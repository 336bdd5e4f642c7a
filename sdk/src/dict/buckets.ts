// Each power of two is cut into 32 equal buckets, so a bucket is at most 1/32 as wide as its samples are large.
// A sample's bucket is the top 17 bits of its float: no logarithm to compute, and the same in every engine.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Not far below this, floats lose their leading bits, so such samples are scaled up first. */
const TINY = 2 ** -1000;
const SCALE = 2 ** 64;

/** A small integer that is the same for all the samples of one bucket. */
export function bucketId(sample: number): number {
  const isTiny = sample < TINY && sample > -TINY;
  bits.setFloat64(0, isTiny ? sample * SCALE : sample, true);
  return (bits.getInt32(4, true) >> 15) + (isTiny && sample ? 2048 * 128 : 0);
}

/** The edge of the sample's bucket that is nearer to zero. */
export function bucketBound(sample: number): number {
  const scale = sample < TINY && sample > -TINY ? SCALE : 1;
  bits.setFloat64(0, sample * scale, true);
  bits.setInt32(0, 0, true);
  bits.setInt32(4, bits.getInt32(4, true) & -32768, true);
  return bits.getFloat64(0, true) / scale;
}
