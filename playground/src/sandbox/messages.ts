import * as v from 'valibot';
import type { Program } from '../compile/program.ts';

export type Theme = 'light' | 'dark';

/** The first message goes to the frame's window along with a port. Everything else travels on that port. */
export interface Start {
  readonly program: Program;
  readonly workerRuntime: string;
}

const place = v.optional(v.object({ file: v.string(), line: v.pipe(v.number(), v.safeInteger(), v.minValue(1)) }));

/** What the sandbox tells the page. The code in there is anyone's, so this is checked on arrival. */
export const Report = v.variant('type', [
  v.object({ type: v.literal('log'), level: v.picklist(['log', 'warn', 'error']), text: v.string(), place }),
  v.object({ type: v.literal('uncaught'), text: v.string(), place }),
  /** The run cannot go on. */
  v.object({ type: v.literal('halted'), text: v.string(), place }),
  /** The entry module has run and the frame still answers. */
  v.object({ type: v.literal('started') }),
  /** Comes with the port on which a trace streams. */
  v.object({ type: v.literal('trace') }),
]);
export type Report = v.InferOutput<typeof Report>;
