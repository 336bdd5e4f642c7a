// The dev server keeps the map of a module's transforms in members that are not public. Each use has a public way too.
import type { Rollup } from 'vite';
import type { InputMap } from '../plugin/original-code.ts';
import type { TracedModule } from '../plugin/trace-module.ts';

export type Context = Rollup.TransformPluginContext & {
  _getCombinedSourcemap?: () => InputMap | null;
  combinedMap?: InputMap | null;
};

/** The map of the plugins that ran before us, or undefined if none has moved the code. */
export function mapSoFar(context: Context): InputMap | undefined {
  // Where there is no map, the public method makes one up: at a cost, and wrong if a compiler gave none.
  if (context._getCombinedSourcemap) return context._getCombinedSourcemap() ?? undefined;
  return context.getCombinedSourcemap();
}

/** Replacing the map so far is far quicker than making one of our own and having it merged. */
export function mapToReturn(context: Context, traced: TracedModule): Rollup.SourceMapInput {
  const canReplace = context.combinedMap && context.combinedMap === context._getCombinedSourcemap?.();
  const shifted = canReplace && traced.shiftedMap();
  if (!shifted) return traced.map() as Rollup.SourceMapInput;
  context.combinedMap = shifted;
  return null;
}
