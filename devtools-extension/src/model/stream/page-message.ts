import * as v from 'valibot';
import { Count, Finite } from '../history/decode-patch.ts';

const TraceId = v.pipe(v.string(), v.maxLength(64));

/** What every version of the protocol has. */
export const EnvelopeSchema = v.object({
  protocol: Count,
  trace: TraceId,
  type: v.string(),
  name: v.optional(v.string()),
});

export const PageMessageSchema = v.variant('type', [
  v.object({
    type: v.literal('hello'),
    name: v.string(),
    seq: Count,
    round: Count,
    originMs: Finite,
    shiftMs: Finite,
    worker: v.boolean(),
  }),
  v.object({
    type: v.literal('batch'),
    seq: Count,
    full: v.boolean(),
    index: Count,
    last: v.boolean(),
    text: v.string(),
    spans: v.instance(Float64Array),
  }),
  v.object({ type: v.literal('bye') }),
]);

export type CheckedMessage = v.InferOutput<typeof PageMessageSchema>;
