import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/** What a part of the SDK may add to an app, minified and gzipped. */
export const BUNDLES = [
  {
    name: '`createTrace` and `connectDevtools`',
    maxBytes: 10 * 1024,
    source: "export { createTrace } from 'json-tracer'; export { connectDevtools } from 'json-tracer/devtools';",
  },
  {
    name: 'every dict and lens function',
    maxBytes: 1.5 * 1024,
    source: `export { assign, compose, empty, equals, fields, insert, lookup, over, remove, show, toJSON }
      from 'json-tracer';`,
  },
];

/** Builds `source` against the built SDK as Vite builds an app, and keeps its exports. */
export async function minified(source: string): Promise<{ code: string; gzipBytes: number }> {
  const root = fileURLToPath(new URL('..', import.meta.url));
  const entry = `${root}entry.js`;
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    // Vite would otherwise take the test runner's.
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      { name: 'entry', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? source : null) },
    ],
    build: { write: false, rolldownOptions: { input: entry, preserveEntrySignatures: 'strict' } },
  });
  const code = output.map((chunk) => chunk.code).join('');
  return { code, gzipBytes: gzipSync(code, { level: 9 }).length };
}
