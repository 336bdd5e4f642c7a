// The inputs are cut down from the compilers' output. toolchain/e2e/plugins runs the compilers themselves.
import { expect, test } from 'vitest';
import { transformed } from '../../testing/traced.ts';

test.each([
  [
    'Cart.vue',
    'const _sfc_main = { data() {}, computed: { total() {} }, methods: { add() {} } }',
    ['data', 'total', 'add'],
  ],
  [
    'Cart.vue',
    'const _sfc_main = { async setup(__props) { _withAsyncContext(() => load().then(() => {})); return (_ctx, _cache) => 1 } }',
    ['Cart › setup', 'Cart › then callback', 'Cart › template'],
  ],
  [
    'Cart.vue',
    `export function render(_ctx, _cache) {
      return h(Row, { onKeyup: _cache[0] || (_cache[0] = _withKeys((...args) => save(...args))), onSave: _cache[1] || (_cache[1] = (v) => add(v)) },
        { footer: _withCtx(() => []) })
    }`,
    ['Cart › template', 'Cart › onSave', 'Cart › footer slot'],
  ],
  [
    'Cart.svelte',
    `const row = $.wrap_snippet(Cart, function ($$anchor) {});
    function Cart($$anchor) {
      var consequent = ($$anchor) => { $.template_effect(() => {}) };
      $.add_svelte_meta(() => $.each(node, 17, () => items.filter((x) => x), (item) => item.id, ($$anchor, item) => {}));
      $.legacy_pre_effect(() => n, () => {});
    }`,
    ['row', 'Cart', 'Cart › template', 'Cart › filter callback', 'Cart › each block', 'Cart › $:'],
  ],
  [
    'cart.svelte.ts',
    "class Cart { #total = $.tag($.derived(() => 1), 'Cart.total'); get size() { return 1 } }",
    ['Cart.total', 'Cart.size'],
  ],
])('%s: %s', (file, code, names) => {
  expect(transformed(code, { file }).functions.map(({ name }) => name)).toEqual(names);
});
