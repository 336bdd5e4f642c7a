import type { Plugin } from 'vite';

/** A module's named exports, which must be JSON, and the files they were made from. */
export interface Generated {
  readonly exports: Record<string, unknown>;
  readonly inputs: readonly string[];
}

/** Serves `virtual:name`. The dev server generates it again when one of its inputs changes. */
export function virtualModule(name: string, generate: () => Generated | Promise<Generated>): Plugin {
  const id = `\0virtual:${name}`;
  return {
    name: `playground:${name}`,
    resolveId: (source) => (source === `virtual:${name}` ? id : undefined),
    async load(requested) {
      if (requested !== id) return;
      const { exports, inputs } = await generate();
      for (const input of inputs) if (!input.includes('node_modules')) this.addWatchFile(input);
      return Object.entries(exports)
        .map(([key, value]) => `export const ${key} = ${JSON.stringify(value)};`)
        .join('\n');
    },
  };
}
