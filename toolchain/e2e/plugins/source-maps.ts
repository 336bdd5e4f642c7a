import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect } from '@playwright/test';
import { CART } from './apps/counter.ts';

export const mapIn = (script: string) => JSON.parse(atob(/sourceMappingURL=data:.*base64,(.*)/.exec(script)[1]));

/** A token of the traced cart.ts, with our text before it on its line, leads to the author's line and column. */
export function expectCartMapped(script: string, map = mapIn(script)) {
  const lines = script.split('\n');
  const index = lines.findIndex((text) => /_jtResult=.*sum \+ price/.test(text));
  const column = lines[index].indexOf('sum + price');
  const place = originalPositionFor(new TraceMap(map), { line: index + 1, column });
  expect(place.source).toMatch(/cart\.ts$/);
  expect(CART.split('\n')[place.line - 1].slice(place.column)).toMatch(/^sum \+ price/);
}
