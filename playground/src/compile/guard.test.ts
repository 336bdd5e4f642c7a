import { runInNewContext } from 'node:vm';
import { parse } from 'acorn';
import { expect, test } from 'vitest';
import { guard } from './guard.ts';
import { WATCHDOG } from './program.ts';

/** Runs `code` guarded, under a watchdog that gives up at its hundredth call. */
function runGuarded(code) {
  let calls = 0;
  const watchdog = () => {
    if (++calls >= 100) throw new Error('halted');
    return 10;
  };
  const guarded = guard(code, parse(code, { ecmaVersion: 'latest' }));
  return runInNewContext(guarded, { [WATCHDOG]: watchdog }, { timeout: 20_000 });
}

test.each([
  'while (true);',
  'while (true) {}',
  'do; while (true)',
  'for (;;) continue',
  'outer: for (;;) for (;;) continue outer',
  'const a = [0]; for (const n of a) a.push(n)',
  'for (;;) try { for (;;); } catch {}',
  'const fib = (n) => n < 2 ? n : fib(n - 1) + fib(n - 2); fib(90)',
  'class A { fib(n) { return n < 2 ? n : this.fib(n - 1) + this.fib(n - 2) } }; new A().fib(90)',
])('stops %s', (code) => {
  expect(() => runGuarded(code)).toThrow('halted');
});

test.each([
  'const f = () => ({ a: 1 }); f().a',
  'const add = (a) => (b) => a + b; add(1)(2)',
  'let f; for (let i = 0; i < 3; i++) f = () => i\nf()',
  'let n = 0; for (const a of [1, 2]) for (const b in [5, 6]) n += a + b; n',
  'let n = 0; if (n) while (n) n--; else n = 7; n',
  'let n = 0; do n++\nwhile (n < 3); n',
  'let n = 0; while (n < 3){for(;;){n++;break}}; n',
  'class A { a = 1 }; class B extends A { constructor() {super()} get b() {return this.a} }; new B().b',
  'function* g() {yield 1; yield 2}; [...g()].join()',
])('leaves the result of %s as it is', (code) => {
  expect(runGuarded(code)).toBe(runInNewContext(code));
});
