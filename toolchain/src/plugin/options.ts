import { inspect } from 'node:util';

/** What `jsonTracer()` and `withJsonTracer()` take. */
export interface JsonTracerOptions {
  /** Globs or RegExps, from the project's root, of the files to trace. They replace the default: the app's own source. */
  include?: string | RegExp | readonly (string | RegExp)[] | undefined;
  /** Globs or RegExps of the files to leave alone. It wins over `include` and `packages`. */
  exclude?: string | RegExp | readonly (string | RegExp)[] | undefined;
  /** Names of dependencies to trace as well. */
  packages?: readonly string[] | undefined;
  /** Keep the arguments of the slowest and the failed calls. On by default, except in a build. */
  values?: boolean | undefined;
  /** The button in the page. On by default, except in a build or under `navigator.webdriver`. */
  overlay?: boolean | undefined;
  /** Trace production builds too, for true timings. They connect as `connectDevtools` does. */
  build?: boolean | undefined;
  /** Next.js only: the loopback port where the panel's server listens. By default, a free one. */
  port?: number | undefined;
}

/** A glob, or the parts of a RegExp. */
export type Pattern = string | { source: string; flags: string };

/** Checked options. They are plain JSON, since Turbopack sends a loader's options to another process. */
export interface Settings {
  include?: Pattern[];
  exclude: Pattern[];
  packages: string[];
  values?: boolean;
  overlay?: boolean;
  build?: boolean;
  port?: number;
}

const SWITCHES = ['values', 'overlay', 'build'] as const;
const NAMES = ['include', 'exclude', 'packages', ...SWITCHES, 'port'];
const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;
const MAX_PORT = 65_535;

function refuse(problem: string): never {
  throw new TypeError(`json-tracer: ${problem}`);
}

function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Number.POSITIVE_INFINITY });
}

function patternOf(option: string, value: unknown): Pattern {
  if (value instanceof RegExp) return { source: value.source, flags: value.flags };
  if (typeof value !== 'string' || value === '') {
    refuse(`\`${option}\` takes globs or RegExps, as in ${option}: ['src/**'], but got ${show(value)}.`);
  }
  if (/^!(?!\()/.test(value)) {
    const other = option === 'include' ? 'exclude' : 'include';
    refuse(`\`${option}\` takes no negated glob. In place of ${show(value)}, use \`${other}\`.`);
  }
  return value;
}

function patternsOf(option: string, value: unknown): Pattern[] {
  return [value].flat().map((item) => patternOf(option, item));
}

function packagesOf(value: unknown): string[] {
  const example = "as in packages: ['marked', '@tanstack/table-core']";
  if (!Array.isArray(value)) refuse(`\`packages\` takes a list of names, ${example}, but got ${show(value)}.`);
  for (const name of value) {
    if (typeof name !== 'string' || !PACKAGE_NAME.test(name)) {
      refuse(`\`packages\` takes whole packages by name, ${example}, but got ${show(name)}.`);
    }
    if (name === 'json-tracer') refuse('it cannot trace itself. Take it out of `packages`.');
  }
  return [...value];
}

function portOf(value: unknown, bundler: string): number {
  if (bundler !== 'Next.js') {
    refuse(`\`port\` is for Next.js only. Under ${bundler} the panel shares the dev server's port, so remove it.`);
  }
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value > MAX_PORT) {
    refuse(`\`port\` takes a whole number up to ${MAX_PORT}, but got ${show(value)}. Leave it out for a free port.`);
  }
  return value;
}

/** Throws an error that says what to do, if the options are not what `JsonTracerOptions` describes. */
export function checkOptions(given: unknown, bundler: 'Vite' | 'webpack' | 'Next.js'): Settings {
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given) && !(given instanceof RegExp);
  if (given !== undefined && !isObject) {
    refuse(`the options are an object, as in { exclude: ['src/legacy/**'] }, but got ${show(given)}.`);
  }
  const options: Record<string, unknown> = { ...given };
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown !== undefined) refuse(`there is no option \`${unknown}\`. The options are ${NAMES.join(', ')}.`);

  const { include, exclude = [], packages = [], port } = options;
  const settings: Settings = { exclude: patternsOf('exclude', exclude), packages: packagesOf(packages) };
  if (include !== undefined) settings.include = patternsOf('include', include);
  if (port !== undefined) settings.port = portOf(port, bundler);
  for (const name of SWITCHES) {
    const value = options[name];
    if (value === undefined) continue;
    if (typeof value !== 'boolean') refuse(`\`${name}\` takes true or false, but got ${show(value)}.`);
    settings[name] = value;
  }
  return settings;
}
