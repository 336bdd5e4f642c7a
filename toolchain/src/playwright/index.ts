export type { Report } from '#report';
export type { Budget } from './budget.ts';
export { expect } from './expect.ts';
export { test } from './fixture.ts';
export { readReport } from './read-report.ts';
export { readTrace } from './read-trace.ts';
