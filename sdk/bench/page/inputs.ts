// What the calls are given. Each list's length is a power of two, and loops index it with `i & 15` or `i & 1023`.

/** Through an object, so that the engine interns them as it does the literals that real code passes. */
export const KEYS = Object.keys(Object.fromEntries(Array.from({ length: 16 }, (_, i) => [`key${i}`])));

/** Floats over three orders of magnitude, in no order. */
export const SAMPLES = Float64Array.from({ length: 1024 }, (_, i) => 10 ** (((i * 619) % 1024) / 341.3));
