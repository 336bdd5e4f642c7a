/** Source text by file name. */
export type Files = Readonly<Record<string, string>>;

/** A line of the user's source, counted from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Something that kept the code from compiling or running. */
export interface Problem {
  readonly text: string;
  readonly place?: Place | undefined;
}

/** An ES module. The sandbox puts another module's address in place of each of the string literals in `imports`. */
export interface Module {
  readonly code: string;
  readonly imports: readonly { readonly start: number; readonly end: number; readonly module: string }[];
}

/** By file name for the user's modules, by import specifier for libraries. */
export type Modules = Readonly<Record<string, Module>>;

export interface Program {
  readonly entry: string;
  readonly modules: Modules;
}

/** The global that guarded code calls now and then. It throws, or returns how many steps may pass until next time. */
export const WATCHDOG = '__playgroundWatchdog';

export const FILE_NAME = /^[\w-]{1,40}\.tsx?$/;

/** The file that runs first. */
export function entryOf(files: Files): string | undefined {
  return ['main.ts', 'main.tsx'].find((name) => Object.hasOwn(files, name));
}
