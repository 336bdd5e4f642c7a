// What `set` and a preview make of the web platform's objects.
import { expect, test } from '@playwright/test';
import { bundleWithGuests } from '../testing/guests.ts';

const SDK = `
  import { createTrace, toJSON } from 'json-tracer';
  import { previewValue } from 'json-tracer/internal/values/index';
  const trace = createTrace({ name: 'app' });
  const stored = (value) => {
    trace.tracer.set('value', value);
    return toJSON(trace.snapshot().value);
  };
  Object.assign(window, { trace, stored, previewed: (value) => stored(previewValue(value)) });`;

/** By the code that makes it, some of what it shows. */
const OBJECTS = {
  "new File(['abc'], 'a.txt', { type: 'text/plain' })": { name: 'a.txt', size: 3, type: 'text/plain' },
  "new Blob(['abc'])": { size: 3 },
  'new ArrayBuffer(8)': { byteLength: 8 },
  'new DataView(new ArrayBuffer(8), 2)': { byteLength: 6 },
  "new Headers({ accept: 'a', authorization: 'b', 'x-api-key': 'c' })": {
    accept: 'a',
    authorization: '[hidden]',
    'x-api-key': '[hidden]',
  },
  "[new FormData()].map((form) => (form.append('name', 'Ann'), form.append('password', 'pw'), form))[0]": {
    name: 'Ann',
    password: '[hidden]',
  },
  "new Request('http://127.0.0.1/a', { method: 'PUT', headers: { authorization: 'b' } })": {
    method: 'PUT',
    headers: { authorization: '[hidden]' },
  },
  "new Response('abc', { status: 404 })": { status: 404, ok: false, bodyUsed: false },
  "new DOMException('late', 'AbortError')": 'AbortError: late',
  "new TypeError('bad')": 'TypeError: bad',
  "new CustomEvent('saved', { detail: { id: 1 } })": { type: 'saved', detail: { id: 1 } },
  "new KeyboardEvent('keydown', { key: 'a' })": { type: 'keydown', key: 'a' },
  'new AbortController()': { signal: { aborted: false } },
  "Object.assign(new XMLHttpRequest(), { responseType: 'json' })": { readyState: 0 },
  'new ReadableStream()': { locked: false },
  'new TextDecoder()': { encoding: 'utf-8' },
  'new ImageData(2, 1)': { width: 2 },
  'new DOMRect(1, 2, 3, 4)': { x: 1, width: 3 },
  "new Intl.Locale('de-CH')": { region: 'CH' },
  "matchMedia('print')": { media: 'print', matches: false },
  "document.querySelectorAll('body')": { 0: '<body>', length: 1 },
  'document.body.classList': { length: 0 },
  navigator: { webdriver: true },
  'new Map([[1, new Set([new Date(0)])]])': [[1, [expect.anything()]]],
  'new (class Cart { #total = 1; get total() { throw 1; } })()': { total: '(getter)' },
  window: '[Window]',
  'new WeakMap()': '[WeakMap]',
  'new Promise(() => {})': '[Promise]',
  'new MutationObserver(() => {})': '[MutationObserver]',
  'new Intl.DisplayNames([], { type: `region` })': '[DisplayNames]',
  'new MessageChannel().port1': '[MessagePort]',
};

test.beforeEach(async ({ page }) => {
  await page.setContent('<iframe></iframe>');
  await page.addScriptTag({ content: await bundleWithGuests(SDK) });
});

test('none shows as empty, from this frame or another', async ({ page }) => {
  const expected = { ...OBJECTS, "new URLSearchParams('a=1&b=2&a=3')": { a: ['1', '3'], b: '2' } };
  const [own, foreign, dropped] = await page.evaluate(
    (codes) => [
      ...[window, frames[0]].map((scope) => Object.fromEntries(codes.map((code) => [code, stored(scope.eval(code))]))),
      Object.values(trace.dropped),
    ],
    Object.keys(expected),
  );
  expect(own).toMatchObject(expected);
  expect(foreign).toMatchObject(expected);
  expect(dropped).toEqual([0, 0, 0, 0, 0]);
});

test('nor does its preview', async ({ page }) => {
  const { navigator: _wide, ...expected } = OBJECTS;
  const shown = await page.evaluate(
    (codes) => Object.fromEntries(codes.map((code) => [code, previewed(frames[0].eval(code))])),
    Object.keys(expected),
  );
  expect(shown).toMatchObject(expected);
});

test("a password input's value is hidden in a span's values and in a preview, and so are its keys", async ({
  page,
}) => {
  await page.evaluate(() => {
    document.body.innerHTML = '<input type="password">';
    document.body.onkeydown = (event) => Object.assign(window, { lastKey: previewed(event) });
  });
  await page.locator('input').pressSequentially('hunter2');
  const shown = await page.evaluate(() => {
    const text = document.querySelector('input').value;
    trace.tracer.span('check', () => {}, { text });
    return [trace.snapshot().check.$slowest[0].values, previewed([text, `ann:${text}`]), lastKey];
  });
  expect(shown).toEqual([{ text: '[hidden]' }, ['[hidden]', '[hidden]'], { type: 'keydown', target: '<input>' }]);
});
