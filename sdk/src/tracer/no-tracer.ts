import { type Tracer, typed } from './tracer.js';

function ignore(): void {}

const off = {
  enabled: false,
  update: ignore,
  set: ignore,
  remove: ignore,
  count: ignore,
  push: ignore,
  observe: ignore,
  end: ignore,
  zoom: (): unknown => off,
  start: (): unknown => off,
  span: (_key: string, body: (tracer: unknown) => unknown): unknown => body(off),
};

/** Calls `body` with a tracer that records nothing: no updater is called and no clock is read. */
export function noTracer<C, R>(body: (tracer: Tracer<C>) => R): R {
  return body(disabledTracer());
}

export function disabledTracer<C>(): Tracer<C> {
  return typed(off);
}
