// The way back from compiled code to what its author wrote.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type Locator, locatorOf, type Mappings } from '../transform/index.ts';
import { projectPath, withForwardSlashes } from './project-path.ts';
import { readIfThere } from './read-if-there.ts';

/** The parts of a source map that are read here. */
export interface InputMap {
  mappings: string;
  sources?: (string | null)[] | undefined;
  sourceRoot?: string | undefined;
  sourcesContent?: (string | null)[] | undefined;
}

/** For compiled code with no map. No line is better than a wrong one. */
export const NO_MAP: InputMap = { mappings: '' };

/** The file that one of a map's sources stands for. Compilers write absolute paths, relative ones, or a bare name. */
function sourcePath(modulePath: string, map: InputMap, source: string | null): string | undefined {
  const name = withForwardSlashes(source ?? '').replace(/\?.*/, '');
  const isOnlySource = map.sources?.length === 1;
  const path = resolve(dirname(modulePath), map.sourceRoot ?? '', name);
  if (name === '' || path === resolve(modulePath)) return modulePath;
  if (existsSync(path)) return path;
  return isOnlySource && basename(name) === basename(modulePath) ? modulePath : undefined;
}

/**
 * The locator for a module, given the map of the compilers that ran before us and its mappings, decoded. A linked
 * package's built file may lead to several sources. Undefined if none is on the disk, so that links go to the built file.
 */
export function locatorFor(root: string, modulePath: string, map: InputMap, mappings: Mappings): Locator | undefined {
  const sources = map.sources ?? [];
  if (map.mappings === '' || sources.length === 0) return () => undefined;
  const paths = sources.map((source) => sourcePath(modulePath, map, source));
  if (!paths.some(Boolean)) return undefined;

  // The text is needed for its ignore comments, which compilers drop.
  const sourcesContent = paths.map((path, index) => map.sourcesContent?.[index] ?? (path && readIfThere(path)));
  const files = paths.map((path) => (path ? projectPath(root, path) : ''));
  const locate = locatorOf({ ...map, mappings, sourceRoot: '', sources: files, sourcesContent }, (file) => file);
  return (line, column) => {
    const position = locate(line, column);
    return position?.file ? position : undefined;
  };
}
