/** No browser's clock is finer than a few µs, so further digits are only the noise of float arithmetic. */
const STEPS_PER_MS = 10_000;

export function roundMs<Ms extends number | null>(ms: Ms): Ms {
  return (ms === null ? ms : Math.round(ms * STEPS_PER_MS) / STEPS_PER_MS) as Ms;
}
