interface Zones {
  Zone?: { root?: { run<T>(work: () => T): T } };
}

/** Runs `work` where zone.js tells the app nothing of the timers, listeners and promises that it makes. */
export function outsideZone<T>(work: () => T): T {
  const root = (globalThis as Zones).Zone?.root;
  return root ? root.run(work) : work();
}
