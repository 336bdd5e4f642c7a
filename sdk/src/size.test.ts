import { expect, test } from 'vitest';
import { BUNDLES, minified } from '../testing/bundle-size.ts';

test.each(BUNDLES)('$name: at most $maxBytes bytes, minified and gzipped', async ({ source, maxBytes }) => {
  const { code, gzipBytes } = await minified(source);
  expect(gzipBytes).toBeLessThanOrEqual(maxBytes);
  // What was weighed is the whole of it: it loads with nothing to import from.
  const bundle = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`);
  expect(Object.keys(bundle).length).toBeGreaterThan(1);
});
