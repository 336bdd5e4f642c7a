import { messageOf } from 'json-tracer/protocol';

/** An error as a clause to put in a sentence. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : messageOf(error)).replace(/\.$/, '');
}
