import { expect, test } from 'vitest';
import { followed } from '../../../testing/traces.ts';
import { filterItems, parseQuery } from './filter.ts';
import { buildRows } from './rows.ts';

const NAMES = ['browser', 'arrow', 'tableRow', 'row_count', 'HTMLRow', 'throw-row', 'cell 2', 'größe'];

test.each([
  ['row', 'tableRow row_count HTMLRow throw-row browser arrow'],
  ['row -table -/^.r/', 'row_count HTMLRow throw-row'],
  ['count ROW', 'row_count'],
  ['-row', 'cell 2 größe'],
  ['row -', 'tableRow row_count HTMLRow throw-row browser arrow'],
  ['/l 2$/', 'cell 2'],
  ['/^t/ /w$/', 'tableRow throw-row'],
  ['/x*/u GRÖ', 'größe'],
])('the filter %j keeps a list’s matches, those at a word’s start first', (text, names) => {
  expect(filterItems(NAMES, parseQuery(text).query, (name) => name).join(' ')).toBe(names);
});

test('the words may be found in different texts of an item, and any of them can exclude it', () => {
  const items = [
    ['parse', 'src/md.ts'],
    ['parse', 'vendor/md.ts'],
    ['print', undefined],
  ];
  expect(filterItems(items, parseQuery('md parse -vendor').query, (item) => item)).toEqual([items[0]]);
});

test('a filter that cannot be read says why', () => {
  expect(parseQuery('a -/(/').problem).toContain('Unterminated group');
  expect(parseQuery('a '.repeat(31)).problem).toBe('The filter takes at most 30 words.');
});

test.each([
  ['row', 'table table.row browser'],
  ['cache 17', 'search search.cache search.cache.hits'],
  ['hits search', 'search search.cache search.cache.hits'],
  ['search -cache', 'search search.requests'],
  ['search -search.cache', 'search search.requests'],
  ['-search -browser -vip', 'table table.row tags'],
  ['tags new', 'tags tags[1]'],
  ['hits table', ''],
  ['CH.cache.h', 'search search.cache search.cache.hits'],
  ['table.', 'table table.row'],
])('the filter %j finds its words along a path of the tree', (text, labels) => {
  const { t, root, sync } = followed();
  t.count('browser');
  t.zoom('table').count('row');
  t.zoom('search').zoom('cache').count('hits', 17);
  t.zoom('search').count('requests');
  t.set('tags', ['vip', 'new']);
  const { moment } = sync();
  const { list } = buildRows(root, { moment, expansion: new Map(), filterExpansion: new Map(), ...parseQuery(text) });
  expect(list.map(({ label }) => label).join(' ')).toBe(labels);
});
