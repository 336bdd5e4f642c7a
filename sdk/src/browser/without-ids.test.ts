import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitKeys } from './limit-keys.js';
import { urlWithoutIds } from './without-ids.js';

const origin = 'https://shop.example';
const name = (url) => urlWithoutIds(new URL(url, origin), origin);

test.each([
  ['/api/v2/users/42/orders?token=secret#top', '/api/v2/users/:id/orders'],
  ['/orders/order-12345', '/orders/:id'],
  ['/files/deadbeef-cafe-4abc-abcd-abcdefabcdef', '/files/:id'],
  ['/commits/deadbeefcafe', '/commits/:id'],
  ['/s/aBxKqZrT', '/s/:id'],
  ['/users/ada@mail.example.com/inbox', '/users/:id/inbox'],
  ['/users/ada%40example.com', '/users/:id'],
  ['/search/red%20shoes', '/search/:id'],
  ['/cart;jsessionid=abc', '/cart'],
  ['/photos/981.jpg', '/photos/:id.jpg'],
  ['/assets/index-BxK3a9Zq.js', '/assets/index-:id.js'],
  ['https://name:password@cdn.example:8443/a.css', 'cdn.example:8443/a.css'],
  ['data:text/plain,secret', 'data:'],
  ['blob:https://shop.example/1', 'blob:'],
])('%s is called %s', (url, expected) => {
  expect(name(url)).toBe(expected);
});

test.each(['/', '/oauth2/i18n/getUserById', '/@vite/client', '/src/ProductList.tsx', '/.well-known/API/a_b'])(
  '%s keeps its name',
  (path) => expect(name(path)).toBe(path),
);

test('every number and UUID gives one name, whatever the query', () => {
  const id = fc.oneof(fc.uuid(), fc.nat().map(String));
  fc.assert(fc.property(id, fc.webQueryParameters(), (id, query) => name(`/items/${id}?${query}`) === '/items/:id'));
});

test('names past the cap share one key, and the earlier ones keep theirs', () => {
  const keyOf = limitKeys();
  const keys = Array.from({ length: 1000 }, (_, i) => keyOf(`name ${i}`));
  expect(new Set(keys).size).toBe(201);
  expect([keyOf('name 0'), keyOf('name 999')]).toEqual(['name 0', '(other)']);
});
