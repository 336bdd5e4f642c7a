import { expect, test } from 'vitest';
import { hideSecretsIn, isSecretName } from './secrets.js';

test('names of secrets are known however they are spelt', () => {
  const secret = 'password newPasswd accessToken CLIENT_SECRET Authorization set-cookie x-api-key apiKey private_key';
  const innocent = 'tokenize tokeniser key author passenger';
  expect(secret.split(' ').filter((name) => !isSecretName(name))).toEqual([]);
  expect(innocent.split(' ').filter(isSecretName)).toEqual([]);
});

test.each([
  ['eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln-_x', '[hidden]'],
  ['Bearer abc.123', '[hidden]'],
  ['sent bearer abc to the server', 'sent [hidden] to the server'],
  ['https://a.test/b?c=d&e#f', 'https://a.test/b?[hidden]'],
  ['GET /download?5f3a failed', 'GET /download?[hidden] failed'],
  ['?code=1', '?[hidden]'],
  ['https://a.test/#access_token=1', 'https://a.test/#[hidden]'],
  ['{"user":"ann","password":"pw"}', '{"user":"ann","password":"[hidden]"}'],
  ['user=ann&api_key=1', 'user=ann&api_key=[hidden]'],
])('%s becomes %s', (text, expected) => {
  expect(hideSecretsIn(text)).toBe(expected);
});

test.each(['Is it so? Yes', 'Unexpected token: <', 'https://a.test/b#part', 'a ? b : c', ''])('%j stays', (text) => {
  expect(hideSecretsIn(text)).toBe(text);
});

test('a typed password is hidden inside a text, and a very short one only alone', () => {
  const texts = ['ann:hunter2', 'a', 'a lamp'];
  expect(texts.map((text) => hideSecretsIn(text, ['hunter2', 'a']))).toEqual(['[hidden]', '[hidden]', 'a lamp']);
});
