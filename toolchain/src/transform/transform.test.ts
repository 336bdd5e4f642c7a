import { runInNewContext } from 'node:vm';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { transformWithOxc } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Project } from '../../../testing/project.ts';
import { evaluate, evaluateTraced, figures, transformed } from '../../testing/traced.ts';

/** What a program's `main` gives, or throws, which must be the same with and without the transform. */
async function outcome(code, format = 'module') {
  const settle = async (load) => load()();
  const [plain, traced] = await Promise.allSettled([
    settle(() => evaluate(code, {}, format === 'module')),
    settle(() => evaluateTraced(code, {}, { format })),
  ]);
  expect(traced).toEqual(plain);
  expect(figures().main.calls).toBe(1);
  return traced.value ?? traced.reason;
}

describe('the program does not notice', () => {
  test.each([
    [
      'name and length',
      'function* g(a, b = 1) {} const f = (a, b) => a; return [g.name, g.length, f.name, f.length]',
      ['g', 1, 'f', 2],
    ],
    [
      'a returned function stays nameless',
      'const make = () => () => {}; function c() { return class {} } return [make().name, c().name]',
      ['', ''],
    ],
    ['this and arguments', 'function f() { return (() => [this, ...arguments])() } return f.call(1, 2, 3)', [1, 2, 3]],
    [
      'a generator sees only its arguments',
      'function* g(a) { yield [...arguments] } return g(1, 2).next().value',
      [1, 2],
    ],
    ['new.target', 'function F() { return [new.target === F] } return [...new F(), ...F()]', [true, false]],
    [
      'a derived constructor, and super',
      'class A { m() { return 1 } } class B extends A { x = 2; constructor(a) { if (a) return [a]; super() } m() { return super.m() + this.x } } return [new B().m(), new B(5)]',
      [3, [5]],
    ],
    [
      'a static block',
      'function f(c = class { static { try { throw 1 } catch (e) { this.e = e } } }) { return c.e } return f()',
      1,
    ],
    [
      'a function and a var of one name',
      'const first = typeof f; function f() {} var f = 1; return [first, f]',
      ['function', 1],
    ],
    [
      'a function named as a parameter',
      'return ((f, g = () => f) => {function f() {} return [typeof f, g()] })(1)',
      ['function', 1],
    ],
    [
      'a function declared twice',
      'return (() => {function f() { return 1 }function f() { return 2 }return [f(), f.name]})()',
      [2, 'f'],
    ],
    ['variables like ours', 'const _jtCall = 1, _jt$Result = 2; return (() => _jtCall + _jt$Result)()', 3],
    ['no semicolons', 'let a = 1; const f = async () => { await a++\n[a] = [a * 5]\nreturn a }\nreturn f()', 10],
    [
      'comments in odd places',
      'const f = (a /* => */) /* ) */ => /* { */ (a) // }\nfunction* g /* ( */ () {} return [f(1), [...g()]]',
      [1, []],
    ],
  ])('%s', async (_name, body, expected) => {
    expect(await outcome(`function main() { ${body} }`)).toEqual(expected);
  });

  test.each([
    [
      'a directive',
      "function f() { 'use strict'\nreturn this } function g() { return typeof this } return [f(), g()]",
      [undefined, 'object'],
    ],
    ['arguments that follow a parameter', 'function* g(a) { a = 2; yield arguments[0] } return [...g(1)]', [2]],
    [
      'a function in a block',
      'function f() { return 1 } const a = f(); { function f() { return 2 } } return [a, f()]',
      [1, 2],
    ],
    ['a var that eval declares', 'function f() {} eval("var f = 1"); return f', 1],
  ])('in sloppy code: %s', async (_name, body, expected) => {
    expect(await outcome(`function main() { ${body} }`, 'commonjs')).toEqual(expected);
  });

  test('an error has the same message and frames', async () => {
    const frames = await outcome(`
      const make = () => () => { null.x };
      async function load() { await 1; try { (await {}).json() } catch (error) { return error.message } }
      async function main() {
        try { [1].map(make()) } catch ({ stack }) {
          return [await load(), ...stack.split('\\n').slice(0, 4).map((line) => line.replace(/ ?\\(?eval at.*/, '').trim())];
        }
      }`);
    expect(frames[0]).toBe('(intermediate value).json is not a function');
    expect(frames.at(-1)).toBe('at main');
  });

  test('a function whose source is run elsewhere works there', async () => {
    const source = evaluateTraced(`
      function main(list) {
        function* each() { yield* list }
        return (async () => { try { for await (const n of each()) if (n > 1) throw await n } catch (n) { return n } })();
      }`).toString();
    expect(source).toContain('finally');
    expect(await runInNewContext(`(${source})([1, 2])`)).toBe(2);
  });

  test('a circular import calls a function before its module has run, and that call is counted', async () => {
    const runtime = import.meta.resolve('json-tracer/internal/calls/index');
    const trace = (file, code) => transformed(code, { file, runtime }).code;
    const project = new Project({
      'a.js': trace(
        'a.js',
        `import './b.js';
        export function early() { try { inner() } catch (error) { return [error].map((n) => n + 1)[0] } }
        function inner() { throw 6 }
        early();`,
      ),
      'b.js': trace('b.js', "import { early } from './a.js'; console.log([1].map(() => early()));"),
      'main.js': `import './a.js'; import { traceCalls } from '${runtime}';
        console.log(traceCalls().snapshot().functions['inner (a.js)'].calls);`,
    });
    onTestFinished(() => project.remove());
    expect(await project.output(process.execPath, ['main.js'])).toBe('[ 7 ]\n2\n');
  });
});

test('every line keeps its number, and the map leads back to each token', () => {
  const source = "#!/usr/bin/env node\n'use client'\nexport const f = async (a) =>\n  target(await a);\n// end";
  const { code, map } = transformed(source);
  const lines = code.split('\n');
  expect(lines[0]).toBe('#!/usr/bin/env node');
  expect(lines[1]).toMatch(/^'use client';import/);
  const position = originalPositionFor(new TraceMap(map()), { line: 4, column: lines[3].indexOf('target') });
  expect(position).toMatchObject({ line: 4, column: 2 });
});

test('it adds no catch and no eval, and leaves alone what it has already traced or has no function', () => {
  const { code } = transformed('export async function f() { for await (const a of b) throw a }');
  expect(code).not.toMatch(/catch|eval/);
  expect(transformed(code)).toBeUndefined();
  expect(transformed('export const a = 1')).toBeUndefined();
});

test('TypeScript and JSX stay valid', () => {
  const { code, functions } = transformed(
    `abstract class A<T> { constructor(private a: T) {} abstract b(): void; c(): void; c(this: A<T>, d?: () => void) {} }
     export const List = <T,>({ items }: { items: T[] }): (() => JSX.Element) => () => <a onClick={(() => items) as any} />;
     function* g<T extends (a: 1) => 2>(): Generator<T> { try { yield } catch ({ a }: any) {} }`,
    { file: 'app.tsx' },
  );
  expect(functions.map(({ name }) => name)).toEqual([
    'A.constructor',
    'A.c',
    'List',
    'List › returned function',
    'List › onClick',
    'g',
  ]);
  expect(() => transformed(code, { file: 'app.tsx' })).not.toThrow();
});

test("a compiler that runs afterwards still puts a class's fields after super()", async () => {
  const source = `class A {} class B extends A { b = 2; constructor(private a: number) { super(); this.b += a } }
    const main = new B(1);`;
  const { code } = await transformWithOxc(transformed(source, { file: 'app.ts', format: 'commonjs' }).code, 'app.ts');
  expect({ ...evaluate(code) }).toEqual({ a: 1, b: 3 });
});

test('a new Worker is shown to the runtime, with its arguments as they were', () => {
  const { code } = transformed("let a = 1\nnew Worker(new URL('./w.js', import.meta.url)).onmessage = a", {
    adoptWorkers: true,
  });
  expect(code).toContain("(new Worker(new URL('./w.js', import.meta.url)))");
  const adopted = [];
  const script = transformed('let a = 1\nnew Worker().onmessage = a', { adoptWorkers: true, format: 'commonjs' }).code;
  runInNewContext(script, {
    Worker: class {},
    require: () => ({ adoptWorker: (worker) => adopted.push(worker) && worker }),
  });
  expect(adopted).toEqual([{ onmessage: 1 }]);
});
