/** What code in the sandbox may import, other than React. */
export const SDK_LIBRARIES: readonly string[] = [
  'json-tracer',
  'json-tracer/devtools',
  'json-tracer/browser',
  'json-tracer/otel',
];

/** The libraries that need React, which is fetched only for code that uses one of them. */
export const REACT_LIBRARIES: readonly string[] = [
  'json-tracer/react',
  'react',
  'react/jsx-runtime',
  'react-dom',
  'react-dom/client',
];
