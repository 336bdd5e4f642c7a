import { expect } from '@playwright/test';
import {
  button,
  chooseFile,
  download,
  expectSnapshot,
  keys,
  picker,
  row,
  embeddedTest as test,
  value,
} from '../testing/panel.ts';

const VALUES = {
  bigint: ['2n ** 70n', '1180591620717411303424n'],
  nan: ['NaN', 'NaN'],
  infinity: ['[Infinity, -Infinity]', '(2) [Infinity, -Infinity]'],
  minusZero: ['-0', '-0'],
  nothing: ['[undefined, null]', '(2) [undefined, null]'],
  date: ['new Date(5)', '1970-01-01T00:00:00.005Z'],
  badDate: ['new Date(NaN)', 'Invalid Date'],
  map: ['new Map([[1, "one"]])', 'Map(1) {1 => "one"}'],
  set: ['new Set(["a"])', 'Set(1) {"a"}'],
  error: ['new RangeError("far")', 'RangeError: far'],
  regexp: ['/a+/gi', '/a+/gi'],
  bytes: ['new Uint8Array([1, 2])', 'Uint8Array(2) [1, 2]'],
  instance: ['new (class Point { x = 1 })()', 'Point {x: 1}'],
  node: ['Object.assign(document.createElement("div"), { id: "box" })', '<div#box>'],
  func: ['function save() {}', 'ƒ save()'],
  cycle: ['((list) => list.push(list) && list)([])', '[[Circular]]'],
  twice: ['((shared) => [shared, shared])([1])', '(2) [Array(1), Array(1)]'],
  getter: [
    '[{ get a() { throw new Error("no"); } }].map((o) => Object.setPrototypeOf(o, class Box {}.prototype))[0]',
    'Box {a: [Unreadable: Error: no]}',
  ],
  json: ['{ toJSON() { throw new Error("no"); } }', '[Unreadable: Error: no]'],
  proxy: ['((p) => p.revoke() ?? p.proxy)(Proxy.revocable({}, {}))', /^\[Unreadable: TypeError/],
  frozen: ['Object.freeze([1])', '[1]'],
  encoding: ['["bigint", "1"]', '(2) ["bigint", "1"]'],
};

test('each awkward value shows for what it is, live and from a recording', async ({ page, inspect }) => {
  const writes = Object.entries(VALUES).map(([key, [code]]) => `t.set('${key}', ${code});`);
  const panel = await inspect(`connect(); ${writes.join('\n')}`);
  const texts = Object.values(VALUES).map(([, text]) => text);
  const shown = panel.getByRole('row').locator('td:first-of-type');
  await expect(shown).toHaveText(texts);
  await expectSnapshot(panel, page);
  const colours = ['nan', 'date', 'error', 'map'].map((key) =>
    value(panel, key)
      .locator('span span')
      .evaluate((e) => getComputedStyle(e).color),
  );
  expect(new Set(await Promise.all(colours)).size).toBe(4);

  await chooseFile(panel, 'Open', await download(panel, 'Save'));
  await expect(button(panel, 'Close file')).toBeVisible();
  await expect(shown).toHaveText(texts);
});

test('awkward keys and markup stay text', async ({ page, inspect }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const names = ['__proto__', 'constructor', 'toJSON', '$time', '', 'a.b', 'a/b', '0', '🙂', '\ud800', markup];
  const panel = await inspect(`connect(${JSON.stringify(markup)});
    for (const key of ${JSON.stringify(names)}) t.zoom('keys').set(key, key);
    t.set('lookalike', { kind: 'distribution', count: 3 });`);
  const shown = ['__proto__', 'constructor', 'toJSON', '$time', '""', 'a.b', 'a/b', '0', '🙂', '"\\ud800"', markup];
  await expect(keys(panel)).toHaveText(['keys', ...shown, 'lookalike', 'kind', 'count']);
  await expect(value(panel, markup)).toHaveText(`"${markup}"`);
  await expect(picker(panel)).toHaveText(`${markup} · page`);
  await expect(button(panel, 'Calls')).toHaveCount(0);
  for (const [key, label] of [
    ['a/b', 'keys["a/b"]'],
    ['""', 'keys[""]'],
    [markup, `keys["${markup}"]`],
  ]) {
    await row(panel, key).getByRole('rowheader').click();
    await expect(panel.getByRole('heading', { level: 2 })).toHaveText(label);
  }
  await expect(panel.locator('img')).toHaveCount(0);
  await expectSnapshot(panel, page);
});

test('a write of the wrong type is reported, and writes from updaters and subscribers land', async ({
  page,
  inspect,
}) => {
  const panel = await inspect(`connect('app', { onError() {} }).set('text', 'a');
    t.count('text');
    t.push('text', 1);
    t.update((tree) => t.count('fromUpdater') ?? tree);
    const stop = trace.subscribe(() => { stop(); t.count('fromSubscriber'); });
    t.count('n');`);
  await expect(panel.getByRole('note')).toHaveText(/^2 writes failed\. The last: .*push.*text/);
  await expect(value(panel, 'fromSubscriber')).toHaveText('1');
  await expect(value(panel, 'fromUpdater')).toHaveText('1');
  await expect(value(panel, 'text')).toHaveText('"a"');
  await expectSnapshot(panel, page);
});
