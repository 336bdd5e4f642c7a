import type { Configuration } from '../webpack/compiler.ts';

/** What we use of a Next.js configuration. */
export interface NextConfig {
  output?: string;
  allowedDevOrigins?: string[];
  reactCompiler?: unknown;
  experimental?: { reactCompiler?: unknown };
  turbopack?: { root?: string; rules?: Record<string, unknown> };
  headers?(): unknown;
  webpack?: ((config: Configuration, context: { dev: boolean; isServer: boolean }) => Configuration) | null;
}
