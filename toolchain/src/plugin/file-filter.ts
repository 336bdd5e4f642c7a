// Which files are traced, for every bundler alike.
import { createRequire } from 'node:module';
import { join, win32 } from 'node:path';
import type picomatch from 'picomatch';
import { PACKAGE_FOLDER } from '../package-folders.ts';
import { findPackage } from './installed-packages.ts';
import type { Pattern, Settings } from './options.ts';
import { packageOf, projectPath } from './project-path.ts';

type Matcher = (file: string) => boolean;

/** Gives a file's path from the project's root if it is to be traced. */
export type FileFilter = (path: string) => string | undefined;

/** Folders of code that frameworks and package managers write into a project. */
const GENERATED = /(^|\/)\.(astro|next|nuxt|react-router|svelte-kit|vite|yarn)\//;

/** Our own code, and what dev servers put in the page for hot updates. No option makes these traced. */
const NEVER_TRACED = new Set([
  'json-tracer',
  'vite',
  'webpack',
  'webpack-dev-server',
  'webpack-hot-middleware',
  'react-refresh',
  '@pmmmwh/react-refresh-webpack-plugin',
  '@rspack/core',
  '@rspack/dev-server',
  '@rspack/plugin-react-refresh',
]);

/** Where our code is when the package is linked, and so not in node_modules. */
const OWN_FOLDERS = ['sdk/dist', 'toolchain/dist', 'devtools-extension/dist'];

function globMatcher(root: string, pattern: string): Matcher {
  // Most projects give no glob, and need not load the library.
  const compile: typeof picomatch = createRequire(import.meta.url)('picomatch');
  const glob = (win32.isAbsolute(pattern) ? projectPath(root, pattern) : pattern).replace(/^\.(\/|$)|\/$/g, '') || '**';
  // A folder's name stands for all that is in it. A path matches as it is, even with a route's (group) or [id] in it.
  const isMatch = compile(glob.endsWith('*') ? glob : [glob, `${glob}/**`], { dot: true });
  const folder = `${glob.replace(/\/\*\*$/, '')}/`;
  // `**` would stop at the `..` that leads to a linked package.
  if (glob.startsWith('**')) return (file) => isMatch(file.replace(/^(\.\.\/)+/, ''));
  return (file) => isMatch(file) || file.startsWith(folder);
}

function matcherOf(root: string, pattern: Pattern): Matcher {
  if (typeof pattern === 'string') return globMatcher(root, pattern);
  // With `g` or `y` it would remember where it stopped.
  const regExp = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  // The second is for /\/legacy\//, which is meant for a folder at the top too.
  return (file) => regExp.test(file) || regExp.test(`/${file}`);
}

function anyOf(root: string, patterns: Pattern[]): Matcher {
  const matchers = patterns.map((pattern) => matcherOf(root, pattern));
  return (file) => matchers.some((matches) => matches(file));
}

function inAnyOf(root: string, folders: string[]): Matcher {
  const prefixes = folders.map((folder) => `${projectPath(root, folder)}/`);
  return (file) => prefixes.some((prefix) => file.startsWith(prefix));
}

/** The patterns of `include` that reach into dependencies. The others, such as `**` alone, do not. */
function dependencyPatterns({ include = [] }: Settings): Pattern[] {
  return include.filter((pattern) => (typeof pattern === 'string' ? pattern : pattern.source).includes('node_modules'));
}

/** Whether anything in node_modules can be traced. */
export function tracesDependencies(settings: Settings): boolean {
  return settings.packages.length > 0 || dependencyPatterns(settings).length > 0;
}

export function createFileFilter(root: string, settings: Settings): FileFilter {
  const packageFolders = settings.packages.flatMap((name) => findPackage(root, name) ?? []);
  const ownFolders = OWN_FOLDERS.map((folder) => join(PACKAGE_FOLDER, folder));
  const isInLinkedPackage = inAnyOf(root, packageFolders);
  const isOurs = inAnyOf(root, ownFolders);
  const isExcluded = anyOf(root, settings.exclude);
  const isIncluded: Matcher = settings.include ? anyOf(root, settings.include) : (file) => !GENERATED.test(file);
  const isIncludedDependency = anyOf(root, dependencyPatterns(settings));

  function isWanted(file: string): boolean {
    const name = packageOf(file);
    if (name === undefined) return !isOurs(file) && (isIncluded(file) || isInLinkedPackage(file));
    if (NEVER_TRACED.has(name) || file.includes('node_modules/json-tracer/')) return false;
    return settings.packages.includes(name) || isIncludedDependency(file);
  }

  return (path) => {
    const file = projectPath(root, path);
    return isWanted(file) && !isExcluded(file) ? file : undefined;
  };
}
