// Each power of two is cut into 32 equal buckets, so a bucket is at most 1/32 as wide as its samples are large.
// A sample's bucket is the top 17 bits of its float: no logarithm to compute, and the same in every engine.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Not far below this, floats lose their leading bits, so such samples are scaled up first. */
const TINY = 2 ** -999;
const SCALE = 2 ** 99;

/** The bit of an id, above the float's 17, that says so. */
const TINY_FLAG = 1 << 17;

/** A small integer that is the same for all the samples of one bucket. Neighbouring buckets have neighbouring ids. */
export function bucketId(sample: number): number {
  // Most short spans take no time by the page's clock. This also puts -0 with 0.
  if (sample === 0) return TINY_FLAG;
  const isTiny = Math.abs(sample) < TINY;
  bits.setFloat64(0, isTiny ? sample * SCALE : sample);
  return (bits.getInt32(0) >>> 15) | (isTiny ? TINY_FLAG : 0);
}

/** The bucket's edge that is nearer to zero. */
export function bucketBound(id: number): number {
  bits.setInt32(0, id << 15);
  bits.setInt32(4, 0);
  return bits.getFloat64(0) / (id & TINY_FLAG ? SCALE : 1);
}

/** What stands for the samples in the bucket with this bound: about its middle, within the least and greatest. */
export function bucketMiddle(bound: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, bound + bound / 64));
}
