import fc from 'fast-check';
import { expect, test } from 'vitest';
import { program, world } from '../../testing/programs.ts';
import { evaluate, evaluateTraced, figures } from '../../testing/traced.ts';

/** Runs two calls at once, beside a chain of microtasks that shows on which one each thing happens. */
async function run(load) {
  const { scope, events, callers } = world();
  const [first] = load(scope);
  for (const call of [first('', 0), first('', 1)]) call.then(scope.log, scope.log);
  for (let tick = 0; tick < 300; tick++) events.push(await tick);
  await new Promise(setImmediate);
  return { events, callers };
}

const programs = fc.gen().map((generate) => program((below) => generate(fc.nat, { max: 1 << 20 }) % below));

test('a generated program does the same, on the same microtasks, and its calls have their real callers', async () => {
  let calls = 0;
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(programs)), fc.boolean(), async (code, isStrict) => {
    const plain = await run((scope) => evaluate(code, scope, isStrict));
    const traced = await run((scope) => evaluateTraced(code, scope, { format: isStrict ? 'module' : 'commonjs' }));
    expect(traced.events).toEqual(plain.events);
    // In sloppy code a generator is counted at its first `next`, and under the caller of that.
    if (!isStrict) return;

    const rows = Object.entries(figures()).filter(([name]) => name !== 'h');
    const expected = { ...plain.callers, f0: { ...plain.callers.f0, '': 2 } };
    expect(Object.fromEntries(rows.map(([name, row]) => [name, row.callers]))).toEqual(expected);
    for (const [name, row] of rows) {
      expect(row.calls).toBe(Object.values(expected[name]).reduce((sum, count) => sum + count));
      calls += row.calls;
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.PROGRAMS ?? 200) });
  expect(calls).toBeGreaterThan(500);
});
