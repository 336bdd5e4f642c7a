export type { Budget } from './budget.ts';
export { expect } from './expect.ts';
export { test } from './fixture.ts';
export { readTrace } from './read-trace.ts';
