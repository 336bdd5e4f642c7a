import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { evaluateTraced, figures, transformed } from '../../testing/traced.ts';
import { locatorOf } from './index.ts';

const names = (code, options?) => transformed(code, options)?.functions.map(({ name }) => name) ?? [];

/** As a bundler would hand it over: compiled, with no comments, and with a map. */
function compiled(source, options = {}) {
  const { code, map } = transformSync(source, { loader: 'tsx', sourcemap: true, sourcefile: 'app.tsx', ...options });
  return transformed(code, { file: 'src/app.tsx', locate: locatorOf(map) })?.functions ?? [];
}

test.each([
  ['function parse() { const inner = () => {} }', ['parse', 'inner']],
  [
    'class Cart { constructor() {} get total() {} set total(v) {} #sum() {} add = () => {}; [Symbol.iterator]() {} }',
    ['Cart.constructor', 'Cart.total', 'set Cart.total', 'Cart.#sum', 'Cart.add', 'Cart[Symbol.iterator]'],
  ],
  ['Cart.prototype.total = function total() {}; exports.parse = () => {}', ['Cart.total', 'parse']],
  ['module.exports = function parse() {}; module.exports = () => {}', ['parse', 'app']],
  ['function Row() { useEffect({ "Row.useEffect": () => {} }["Row.useEffect"]) }', ['Row', 'Row › useEffect callback']],
  ['button.onclick = function add() {}', ['add']],
  ['const api = { users: { list() {} } }', ['api.users.list']],
  [
    'function useCart() { useEffect(() => { load().then(() => {}); return () => {} }) }',
    ['useCart', 'useCart › useEffect callback', 'useCart › then callback', 'useCart › returned function'],
  ],
  [
    'function Row() { const save = useCallback(() => {}, []); const sum = useMemo(() => 1); jsx("a", { onClick: () => {} }) }',
    ['Row', 'save', 'Row › useMemo callback', 'Row › onClick'],
  ],
  ['const Row = _s(memo(_c = _s(() => {}, "", false, () => [useA])), "")', ['Row']],
  ['export default defineComponent({ setup() { watch(a, () => {}) } })', ['setup', 'setup › watch callback']],
  ['export default () => { new Promise(() => {}) }', ['app', 'app › Promise callback']],
  ['(() => {})(); items.map(() => {})', ['anonymous', 'map callback']],
  [
    `import { c } from "react/compiler-runtime";
    function List(t0) { let t1; if ($[0] !== t0) { t1 = () => {}; $[1] = t1 } else t1 = $[1]; useEffect(t1); t0.items.map(_temp) }
    function _temp(item) {}`,
    ['List', 'List › useEffect callback', 'List › map callback'],
  ],
])('%s', (code, expected) => {
  expect(names(code)).toEqual(expected);
});

test('a name may hold any text', () => {
  const name = 'a"b\'`\n\u2028</script>\\';
  const code = `const main = { ${JSON.stringify(name)}() { return 1 } }`;
  expect(transformed(code).code.split('\n').at(-2)).not.toContain('</script>');
  expect(evaluateTraced(code)[name]()).toBe(1);
  expect(Object.keys(figures())).toEqual([`main.${name}`]);
});

test("an id and a function's text survive an edit above them, and equal names are told apart by their order", () => {
  const code = 'export const f = () => [a.map(() => 1), b.map(() => 2)]';
  const [before, after] = [code, `function added() {}\n${code}`].map((text) => transformed(text));
  expect(before.functions.map(({ id }) => id)).toEqual([
    'f (app.js)',
    'f › map callback (app.js)',
    'f › map callback (app.js #2)',
  ]);
  expect(after.functions.slice(1)).toEqual(before.functions.map((entry) => ({ ...entry, line: 2 })));
  expect(before.code.split('\n')[0]).toContain(after.code.split('\n')[1]);
});

test("lines are the author's, and a compiler's helpers are not traced", () => {
  const source = `interface A {
      a: 1;
    }
    export class Cart {
      items = { ...defaults };
      async load() {
        await fetch('/');
      }
    }`;
  const entries = compiled(source, { target: 'es2016', keepNames: true });
  expect(entries.filter(({ name }) => name !== 'Cart.constructor')).toMatchObject([{ name: 'Cart.load', line: 6 }]);
});

test('code with no mapping gets its file and a name, and no line', () => {
  const { code, map } = transformSync('export function setup() {}', { sourcemap: true });
  const template =
    'function _sfc_render(_ctx, _cache) { return list(_ctx.items, (item) => item) }\nimport.meta.hot.accept(() => {})';
  const { functions } = transformed(code + template, { file: 'src/List.vue', locate: locatorOf(map) });
  expect(functions.map(({ name, line }) => [name, line])).toEqual([
    ['setup', 1],
    ['List › template', undefined],
    ['List › list callback', undefined],
  ]);
});

test('the ignore comment covers a function and all inside it, though the compiler has dropped it', () => {
  const source = `export function kept() {}
    // json-tracer-ignore
    export const before = () => [].map(() => 1);
    export function inside(
      a: number,
    ) {
      // json-tracer-ignore: gpu.js reads this
      return () => a;
    }
    class A {
      /* json-tracer-ignore */
      method() {}
      other() {}
    }`;
  expect(compiled(source).map(({ name }) => name)).toEqual(['kept', 'A.other']);
  expect(compiled(`/* Licence */\n// json-tracer-ignore\nconst a = 1;\n${source}`)).toEqual([]);
  expect(names("'use client';\n// json-tracer-ignore\nlet a;\nfunction f() {}")).toEqual([]);
});

test('what another compiler will read is left alone', () => {
  const code =
    "function App() { [].map(() => 1) } const useA = () => {}; function parse() {} function act() { 'use server' }";
  expect(names(code, { spareComponents: true })).toEqual(['parse']);
});

test('an enum and a namespace are no functions', () => {
  const functions = compiled('export enum Size { Small }\nnamespace Cart {\n  export function total() {}\n}');
  expect(functions.map(({ name, line }) => [name, line])).toEqual([['total', 3]]);
});
