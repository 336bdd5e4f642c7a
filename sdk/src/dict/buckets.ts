// Each power of two is cut into 32 equal buckets, so a bucket is at most 1/32 as wide as its samples are large.
// A sample's bucket is the top 17 bits of its float: no logarithm to compute, and the same in every engine.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Not far below this, floats lose their leading bits, so such samples are scaled up first. */
const TINY = 2 ** -999;
const SCALE = 2 ** 99;

function scaleOf(sample: number): number {
  return Math.abs(sample) < TINY ? SCALE : 1;
}

/** A small integer that is the same for all the samples of one bucket. */
export function bucketId(sample: number): number {
  const scale = scaleOf(sample);
  bits.setFloat64(0, sample * scale);
  return (bits.getInt32(0) >> 15) * 2 + (scale > 1 ? 1 : 0);
}

/** The edge of the sample's bucket that is nearer to zero. */
export function bucketBound(sample: number): number {
  bits.setInt32(0, (bucketId(sample) >> 1) << 15);
  bits.setInt32(4, 0);
  return bits.getFloat64(0) / scaleOf(sample);
}
