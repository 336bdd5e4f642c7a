import { expect, test } from 'vitest';
import v1 from './fixtures/saved-edits-v1.json';
import { editsKey, loadEdits, saveEdits } from './saved-edits.ts';

const storageOver = (items) => ({
  getItem: (key) => items[key] ?? null,
  setItem: (key, value) => Reflect.set(items, key, value),
  removeItem: (key) => delete items[key],
});

test('edits of version 1 open', () => {
  expect(loadEdits(storageOver(v1.storage), 'counter')).toEqual({ files: v1.files });
});

test('each project has its own edits, until they are forgotten', () => {
  const storage = storageOver({});
  saveEdits(storage, 'a', { 'main.ts': 'first' });
  saveEdits(storage, 'b', { 'main.ts': 'second' });
  saveEdits(storage, 'a', undefined);
  expect(loadEdits(storage, 'a')).toEqual({});
  expect(loadEdits(storage, 'b')).toEqual({ files: { 'main.ts': 'second' } });
});

test.each([
  ['{"version":1,"files":{"main.ts":"cut sho', 'are damaged'],
  ['{"version":1,"files":{}}', 'are damaged'],
  ['{"version":2,"tabs":[]}', 'saved by a newer playground'],
])('%s is reported, and survives the next save', (text, cause) => {
  const items = { [editsKey('a')]: text };
  expect(loadEdits(storageOver(items), 'a')).toEqual({ message: expect.stringContaining(cause) });
  saveEdits(storageOver(items), 'a', { 'main.ts': 'new' });
  expect(Object.values(items)).toContain(text);
  expect(loadEdits(storageOver(items), 'a')).toEqual({ files: { 'main.ts': 'new' } });
});
