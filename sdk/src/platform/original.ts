type Globals = typeof globalThis;

interface Scope extends Record<string, unknown> {
  __pwClock?: { builtins?: Record<string, unknown> };
}

/** A fake of @sinonjs/fake-timers, and so of Jest and Vitest. Its clock keeps what it replaced. */
export interface Fake {
  clock?: Record<string, unknown>;
}

/** The global `name` as it was before Playwright's `page.clock` or fake timers replaced it. */
export function original<K extends keyof Globals & string>(name: K): Globals[K] | undefined {
  const found = (globalThis as Scope).__pwClock?.builtins?.[name] ?? globalThis[name];
  return ((found as Fake | undefined)?.clock?.[`_${name}`] ?? found) as Globals[K] | undefined;
}
