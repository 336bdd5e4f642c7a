/** What code in the sandbox may import, other than React. */
export const SDK_LIBRARIES: readonly string[] = [
  'json-tracer',
  'json-tracer/devtools',
  'json-tracer/browser',
  'json-tracer/otel',
  'json-tracer/react/hook',
  'json-tracer/remote',
  'json-tracer/store',
];

/** The libraries that need React, which is fetched only for code that uses one of them. */
export const REACT_LIBRARIES: readonly string[] = [
  'json-tracer/react',
  'react',
  'react/jsx-runtime',
  'react-dom',
  'react-dom/client',
];

/** What the transform makes code import. */
export const AUTO_RUNTIME = 'json-tracer/auto-runtime';
