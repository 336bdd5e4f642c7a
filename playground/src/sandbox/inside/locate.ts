import type { Place } from '../../compile/program.ts';

/** The innermost line of the user's source in a stack trace. Only the user's files have bare TypeScript names. */
export function locate(stack: unknown): Place | undefined {
  const [, file, line] = /(?:^|[ (@])([\w-]+\.tsx?):(\d+):\d+\)?$/m.exec(String(stack)) ?? [];
  return file ? { file, line: Number(line) } : undefined;
}
