import remapping from '@jridgewell/remapping';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { transformed } from '../../testing/traced.ts';

const SOURCE = `
  export async function save(items: Item[], { retry = false } = {}): Promise<boolean> {
    const label = '🛒 cart'; try { return (await post(label, items.map((item) => item.id))).ok } catch { return retry }
  }
  export const Row = ({ item }: Props) => <li onClick={() => save([item])}>{item.name}</li>;`;

test.each([
  ['LF', '\n', false],
  ['CRLF', '\r\n', false],
  ['one line', '\n', true],
])('a map made for merging merges to the same as a full one, with %s', (_, lineBreak, minifyWhitespace) => {
  const compiled = transformSync(SOURCE, { loader: 'tsx', sourcemap: true, charset: 'utf8', minifyWhitespace });
  const input = JSON.parse(compiled.map);
  const code = compiled.code.replaceAll('\n', lineBreak);
  const [full, sparse] = [undefined, input.mappings].map((inputMappings) => transformed(code, { inputMappings }).map());
  const merged = (map) => remapping([map, input], () => null).mappings;
  expect(merged(sparse)).toBe(merged(full));
  expect(sparse.mappings.length).toBeLessThan(full.mappings.length);
});
