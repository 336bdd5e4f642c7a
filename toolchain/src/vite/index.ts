import { checkOptions, type JsonTracerOptions } from '../plugin/options.ts';
import { createPlugin } from './create-plugin.ts';

/** Traces every function of the app under Vite's dev server. Put it anywhere in `plugins`. */
export default function jsonTracer(options?: JsonTracerOptions): { name: string } {
  // Vite's own type would fit only the version of Vite that it was taken from.
  return createPlugin(checkOptions(options, 'Vite'));
}
