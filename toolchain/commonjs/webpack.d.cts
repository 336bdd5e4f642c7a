declare const jsonTracer: typeof import('../dist/types/webpack/index.js', { with: {
  'resolution-mode': 'import',
}}).default;

export = jsonTracer;
