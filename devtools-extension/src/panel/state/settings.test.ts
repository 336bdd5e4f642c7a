import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { DEFAULT_SETTINGS, loadPreserve, loadSettings, savePreserve, saveSettings } from './settings.ts';

// Never change this file: it is the storage that the first release left.
const version1 = JSON.parse(readFileSync(new URL('fixtures/storage-v1.json', import.meta.url), 'utf8'));
const shop = { origin: 'https://shop.example', model: { name: 'shop' } };

function stubStorage(items) {
  vi.stubGlobal('localStorage', {
    getItem: (key) => items[key] ?? null,
    setItem: (key, text) => Object.assign(items, { [key]: text }),
  });
  return items;
}

test('version 1 settings open whole and save as they were', () => {
  stubStorage(version1);
  const settings = loadSettings(shop);
  expect([settings, loadPreserve()]).toEqual([
    {
      pins: ['/search/requests'],
      expansion: new Map([['/user', 'closed-all']]),
      sort: { column: 'p95', descending: true },
      sideSize: 40,
    },
    true,
  ]);
  expect(loadSettings({ ...shop, origin: 'https://other.example' })).toBe(DEFAULT_SETTINGS);

  const items = stubStorage({});
  saveSettings(shop, settings);
  savePreserve(true);
  expect(items).toEqual(version1);
});

test('damaged or blocked storage gives the defaults', () => {
  stubStorage(Object.fromEntries(Object.keys(version1).map((key) => [key, '{"version":1,'])));
  expect([loadSettings(shop), loadPreserve()]).toEqual([DEFAULT_SETTINGS, false]);
  vi.stubGlobal('localStorage', undefined);
  saveSettings(shop, { ...DEFAULT_SETTINGS, sideSize: 50 });
  expect(loadSettings(shop)).toBe(DEFAULT_SETTINGS);
});
