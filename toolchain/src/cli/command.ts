/** Every flag of any command. Which command takes which is in its `flags`. */
export const FLAGS = {
  port: { type: 'string' },
  trace: { type: 'string' },
  json: { type: 'boolean' },
  values: { type: 'boolean' },
  check: { type: 'boolean' },
} as const;

export type FlagName = keyof typeof FLAGS;

export type Flags = { readonly [Name in FlagName]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean };

export const EXIT_CODES = { done: 0, unusableInput: 1, wrongUsage: 2, worse: 3 } as const;

export interface Outcome {
  /** For standard output. */
  readonly text: string;
  /** For standard error, where a pipe does not get it. */
  readonly note?: string | undefined;
  /** By default `done`. */
  readonly exitCode?: number;
}

/** One subcommand of `json-tracer`. */
export interface Command {
  /** One line of the help. */
  readonly summary: string;
  /** What the help calls its arguments. All are required. */
  readonly operands: readonly string[];
  readonly flags: readonly FlagName[];
  /** Rejects with an Error whose message says what to do. */
  run(operands: readonly string[], flags: Flags): Promise<Outcome>;
}

/** The command line is wrong, as opposed to what it names. */
export class UsageError extends Error {}

const MAX_PORT = 65_535;

/** The number after `--port`, or 0 for a free port. */
export function portOf({ port = '0' }: Flags): number {
  if (/^\d+$/.test(port) && Number(port) <= MAX_PORT) return Number(port);
  throw new UsageError(`--port takes a number from 0 to ${MAX_PORT}, not "${port}".`);
}
