import * as v from 'valibot';
import { Count, Dropped, Finite, PatchSchema, PathsSchema } from '../history/decode-patch.ts';
import { MAX_TRACES } from '../limits.ts';
import { MAX_SLEEPS } from '../wall-clock.ts';

/** The times are checked when the rows go into the span store. */
const SavedSpan = v.tuple([Count, v.number(), v.number(), v.number(), v.nullable(v.number()), v.number(), v.boolean()]);

const SINCE_VERSION_1 = {
  name: v.string(),
  originMs: Finite,
  history: v.pipe(v.array(PatchSchema), v.nonEmpty('It has no batches')),
  spans: v.object({ paths: PathsSchema, rows: v.array(SavedSpan), missed: Count }),
  dropped: Dropped,
};

const SavedTrace = v.object({
  ...SINCE_VERSION_1,
  where: v.string(),
  clock: Count,
  sleeps: v.pipe(v.array(v.tuple([Finite, Count])), v.maxLength(MAX_SLEEPS)),
  endMs: Finite,
  resetIndex: Count,
  errors: Count,
  lastError: v.string(),
});

export type CheckedTrace = v.InferOutput<typeof SavedTrace>;

const Version1 = v.object({ version: v.literal(1), ...SINCE_VERSION_1 });

const Version2 = v.object({
  version: v.literal(2),
  ...SavedTrace.entries,
  others: v.pipe(v.array(SavedTrace), v.maxLength(MAX_TRACES, `It has more than ${MAX_TRACES} traces`)),
});

/** A recording of any version, as the list of its traces in the newest one's form. */
export const RecordingSchema = v.pipe(
  v.variant('version', [Version1, Version2]),
  v.transform((recording): CheckedTrace[] => {
    if (recording.version === 2) return [recording, ...recording.others];
    const lacking = { where: '', clock: 0, sleeps: [], endMs: -Infinity, resetIndex: 0, errors: 0, lastError: '' };
    return [{ ...recording, ...lacking }];
  }),
);
