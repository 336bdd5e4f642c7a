// One module through the transform. Adapters load this file only when they have a module for it: the parser is heavy.
import type { OxcError } from 'oxc-parser';
import { decodeMappings, encodeMappings, isFileIgnored, type Transformed, transform } from '../transform/index.ts';
import { type InputMap, locatorFor } from './original-code.ts';
import { languageOf, parse } from './parse.ts';

export type Format = 'module' | 'commonjs';

export interface ModuleToTrace {
  root: string;
  /** The file's absolute path, and its path from `root`. */
  path: string;
  file: string;
  code: string;
  /** From `code` to the file. Leave it out if `code` is the file's text. */
  map?: InputMap | undefined;
  /** What the code is if it has no `import` or `export`. A classic script is left alone: it can import nothing. */
  withoutModuleSyntax: Format | 'script';
  runtime: string;
  values: boolean;
  spareComponents?: boolean | undefined;
  /** Whether TypeScript's compiler may be still to come. */
  mayHaveTypes?: boolean | undefined;
  warn(message: string): void;
}

export interface TracedModule extends Transformed {
  format: Format;
  /** The map that came with the code, made to fit the result. It saves merging that one with `map`, where it is there. */
  shiftedMap(): InputMap | undefined;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The files whose warning has been given, so that it is not repeated with every edit. */
const unparsable = new Set<string>();

function warnOnce({ path, file, warn }: ModuleToTrace, problem: string): undefined {
  if (!unparsable.has(path)) warn(`json-tracer: ${file} is left untraced. ${problem}`);
  unparsable.add(path);
}

function describe({ message, labels }: OxcError, code: string): string {
  const line = code.slice(0, labels[0]?.start).split('\n').length;
  return `It could not be parsed at line ${line} of the code as it reached the plugin: ${message}`;
}

/** Undefined for a module that stays as it is. It never throws, since the app must run whatever happens here. */
export function traceModule(module: ModuleToTrace): TracedModule | undefined {
  const { root, path, file, code, map, withoutModuleSyntax, runtime, values, spareComponents } = module;
  // The comment must also cover what has no mapping, such as a template.
  if (map?.sourcesContent?.length === 1 && isFileIgnored(map.sourcesContent[0] ?? '')) return undefined;
  try {
    const language = module.mayHaveTypes ? languageOf(file) : 'jsx';
    let parsed = parse(language, code, withoutModuleSyntax === 'module' ? 'module' : 'unambiguous');
    const format = parsed.module.hasModuleSyntax ? 'module' : withoutModuleSyntax;
    if (format === 'script') return undefined;
    // Only CommonJS may return at its top level.
    if (format === 'commonjs' && parsed.errors.length > 0) parsed = parse(language, code, 'commonjs');
    const [error] = parsed.errors;
    if (error) return warnOnce(module, describe(error, code));

    // A script with no map is still mostly its author's. What is made of a component file may be all glue.
    const hasLines = map?.mappings !== '' || !SCRIPT.test(file);
    const mappings = decodeMappings(map?.mappings ?? '');
    const locate = map && hasLines ? locatorFor(root, path, map, mappings) : undefined;
    const options = { file, runtime, format, values, locate, hasLines, spareComponents, adoptWorkers: true };
    const transformed = transform(parsed.program, code, options);
    if (!transformed) return undefined;
    const shiftedMap = (): InputMap | undefined => {
      const shifted = map?.mappings && transformed.shift(mappings);
      return shifted ? { ...map, mappings: encodeMappings(shifted) } : undefined;
    };
    return { ...transformed, format, shiftedMap };
  } catch (error) {
    return warnOnce(module, `The transform failed on it, which is a bug of ours: ${error}`);
  }
}
