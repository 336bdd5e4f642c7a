import { checkOptions, type JsonTracerOptions } from '../plugin/options.ts';
import { extendConfig } from './extend-config.ts';
import type { NextConfig } from './next-config.ts';
import { projectFolder } from './project-folder.ts';

/**
 * Traces every function of the app that runs in the browser, under `next dev`. It takes a configuration, or a function
 * or promise that gives one, and returns the same kind.
 */
export function withJsonTracer<Config extends object>(nextConfig: Config, options?: JsonTracerOptions): Config {
  if (nextConfig === null || !['object', 'function'].includes(typeof nextConfig)) {
    throw new TypeError('json-tracer: withJsonTracer takes the Next.js configuration first, as in withJsonTracer({}).');
  }
  const settings = checkOptions(options, 'Next.js');
  const root = projectFolder();
  const extend = (config: unknown): NextConfig => extendConfig(config as NextConfig, root, settings);
  if (nextConfig instanceof Promise) return nextConfig.then(extend) as Config;
  if (typeof nextConfig !== 'function') return extend(nextConfig) as Config;
  return (async (...args: unknown[]) => extend(await Reflect.apply(nextConfig, undefined, args))) as Config;
}
