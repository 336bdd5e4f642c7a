import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';

const ids = EXAMPLES.map(({ id }) => id);

test('every folder of examples/ is a lesson', () => {
  expect(ids.toSorted()).toEqual(readdirSync(new URL('../examples', import.meta.url)).sort());
});

test('the ids that links and saved edits already use are still there', () => {
  expect(ids).toEqual(
    expect.arrayContaining(['counter', 'lenses', 'fibonacci', 'async', 'animation', 'shop', 'worker', 'million']),
  );
});
