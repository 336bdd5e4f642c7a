declare const jsonTracer: typeof import('../dist/types/vite/index.js', { with: {
  'resolution-mode': 'import',
}}).default;

export = jsonTracer;
