import { messageOf } from '../dict/message-of.js';
import { type Bounds, capture } from '../values/capture.js';
import { hideSecrets } from '../values/hide-secrets.js';
import { isSecretName } from '../values/secrets.js';
import { type KeptCall, MAX_KEPT } from './kept-call.js';
import type { EndedSpan } from './span.js';

/** The user chose the values but not the result, which may be a whole document. */
export const MAX_RESULT_ENTRIES = 10_000;

/** What keeping a call needs of the tracer for its dict. */
export interface Keeper {
  readonly host: Bounds;
  readonly key: string;
  readonly depth: number;
  /** The field's value, or undefined if that cannot be told at once. */
  peek(key: string): unknown;
  /** Stores what `f` makes of the field's value as it is, so that must be a copy already. */
  change(key: string, f: (before: unknown) => unknown): void;
}

/** Puts an ended span into `$slowest` and `$failed`, if it belongs there. `outcome` is its result or its error. */
export function keepCall(tracer: Keeper, span: EndedSpan, values: object, outcome: unknown): void {
  const fastestKept = listOf(tracer.peek('$slowest'))[MAX_KEPT - 1];
  const isSlow = !fastestKept || span.endMs - span.startMs > fastestKept.ms;
  if (isSlow || span.failed) keep(tracer, span, values, outcome);
}

// Apart from `keepCall`, because a closure anywhere in a function makes every call of it allocate.
function keep(tracer: Keeper, span: EndedSpan, values: object, outcome: unknown): void {
  // Below the dict are the list, its item, and the item's field.
  const copy = (value: unknown, bounds = tracer.host): unknown =>
    capture(value, bounds, tracer.depth + 3, undefined, hideSecrets(isSecretName(tracer.key)));
  const call = { ms: span.endMs - span.startMs, span: span.id, values: copy(values) } as KeptCall;
  if (span.failed) call.error = copy(messageOf(outcome)) as string;
  else if (outcome !== undefined) call.result = copy(outcome, { ...tracer.host, room: MAX_RESULT_ENTRIES, lose() {} });
  Object.freeze(call);

  tracer.change('$slowest', (kept) => [...listOf(kept), call].sort((a, b) => b.ms - a.ms).slice(0, MAX_KEPT));
  if (span.failed) tracer.change('$failed', (kept) => [call, ...listOf(kept)].slice(0, MAX_KEPT));
}

function listOf(field: unknown): readonly KeptCall[] {
  return Array.isArray(field) ? field : [];
}
