export type { Budget } from './budget.js';
export { expect } from './expect.js';
export { test } from './fixture.js';
export { readTrace } from './read-trace.js';
