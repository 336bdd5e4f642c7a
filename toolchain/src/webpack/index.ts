import { checkOptions, type JsonTracerOptions } from '../plugin/options.ts';
import { applyPlugin } from './apply-plugin.ts';
import type { Compiler } from './compiler.ts';

/** Traces every function of the app under the dev server of webpack 5 or Rspack. Put it in `plugins`. */
export default function jsonTracer(options?: JsonTracerOptions): { apply(compiler: object): void } {
  const settings = checkOptions(options, 'webpack');
  return { apply: (compiler) => applyPlugin(compiler as Compiler, settings) };
}
