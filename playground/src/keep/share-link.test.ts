import { randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import v1 from './fixtures/share-link-v1.json';
import { decodeShare, encodeShare } from './share-link.ts';

const v1Code = v1.fragment.replace('#code=', '');
const codeOf = (value) => `1.${gzipSync(JSON.stringify(value)).toString('base64url')}`;

test('a link of version 1 opens', async () => {
  expect(await decodeShare(v1Code)).toEqual(v1.files);
});

test('a link is what the manual says it is', async () => {
  const [version, payload] = (await encodeShare(v1.files)).split('.');
  expect(version).toBe('1');
  expect(JSON.parse(gunzipSync(Buffer.from(payload, 'base64url')).toString())).toEqual({ files: v1.files });
});

test('any text comes back as it was, from a code that needs no escaping', async () => {
  const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
  await fc.assert(
    fc.asyncProperty(fc.record({ 'main.ts': text, 'other.tsx': text }), async (files) => {
      const code = await encodeShare(files);
      expect(code).toBe(encodeURIComponent(code));
      expect(await decodeShare(code)).toEqual(files);
    }),
  );
});

test('a link that was cut short anywhere is called damaged', async () => {
  for (let length = 0; length < v1Code.length; length++) {
    await expect(decodeShare(v1Code.slice(0, length))).rejects.toThrow('This link is damaged');
  }
});

test.each([
  ['an altered link', `${v1Code.slice(0, 60)}AA${v1Code.slice(62)}`, 'is damaged'],
  ['foreign characters', '1.<b>', 'is damaged'],
  ['a newer format', '2.abc', 'its format is 2, and this one reads 1'],
  ['a link that is too long', `1.${'A'.repeat(64_000)}`, 'too large: 64,002 characters'],
  ['a link that unpacks to too much', codeOf({ files: { 'main.ts': ' '.repeat(5e6) } }), 'more than 500,000 bytes'],
  ['no entry file', codeOf({ files: { 'other.ts': '' } }), 'needs a main.ts'],
  ['a path for a name', codeOf({ files: { 'main.ts': '', '../a.ts': '' } }), 'holds no playground code'],
  ['a file that is not text', codeOf({ files: { 'main.ts': 1 } }), 'holds no playground code'],
])('%s is refused, with the cause', async (_, code, message) => {
  await expect(decodeShare(code)).rejects.toThrow(message);
});

test('no link is made that would not open', async () => {
  await expect(encodeShare({ 'main.ts': ' '.repeat(500_000) })).rejects.toThrow('of 500,000 at most');
  await expect(encodeShare({ 'main.ts': randomBytes(60_000).toString('hex') })).rejects.toThrow('of 64,000 at most');
});
