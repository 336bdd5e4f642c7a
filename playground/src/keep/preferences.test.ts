import { afterEach, expect, test, vi } from 'vitest';
import v1 from './fixtures/preferences-v1.json';
import { loadPreferences, savePreferences } from './preferences.ts';

const [KEY] = Object.keys(v1.storage);
const DEFAULTS = { version: 1, theme: 'system', runsOnEdit: false, showsGuide: true, splits: {}, starting: '' };

function store(items) {
  vi.stubGlobal('localStorage', {
    getItem: (key) => items[key] ?? null,
    setItem: (key, value) => Reflect.set(items, key, value),
  });
  return items;
}
afterEach(() => vi.unstubAllGlobals());

test('preferences of version 1 open', () => {
  store(v1.storage);
  expect(loadPreferences()).toMatchObject({
    theme: 'dark',
    runsOnEdit: true,
    showsGuide: false,
    splits: { editor: 60, output: 50, preview: 40 },
    starting: 'shop',
  });
});

test.each([null, '{', '7'])('%s gives the defaults', (text) => {
  store({ [KEY]: text });
  expect(loadPreferences()).toEqual(DEFAULTS);
});

test('a bad field costs only itself', () => {
  store({ [KEY]: '{"version":1,"theme":"dark","splits":{"editor":-5}}' });
  expect(loadPreferences()).toEqual({ ...DEFAULTS, theme: 'dark' });
});

test('saving keeps what a newer release added', () => {
  const items = store({ [KEY]: '{"version":2,"fontSize":15}' });
  savePreferences({ theme: 'light' });
  expect(JSON.parse(items[KEY])).toMatchObject({ version: 2, fontSize: 15, theme: 'light' });
});
