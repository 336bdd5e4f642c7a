import { decodeValue, type Patch, type Paths } from 'json-tracer/protocol';
import * as v from 'valibot';

/** A patch that has been checked, and whose values are real ones. */
export type DecodedPatch = Omit<Patch, 'values' | 'lists'> & {
  values: unknown[];
  lists: [path: number, start: number, length: number, items: unknown[]][];
};

export const Finite = v.pipe(v.number(), v.finite());
export const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Long flat lists are checked by loops: a schema for each item would cost more than applying it. */
const Flat = v.custom<unknown[]>(Array.isArray, 'Invalid type: Expected Array');

export const PathsSchema = v.custom<Paths>(
  (paths) =>
    Array.isArray(paths) &&
    paths.length % 2 === 0 &&
    paths.every((item, i) => (i % 2 ? typeof item === 'string' : Number.isInteger(item) && item >= 0 && item <= i / 2)),
  'Invalid path table',
);

export const Dropped = v.object({
  fields: Finite,
  depth: Finite,
  listLength: Finite,
  stringLength: Finite,
  spans: Finite,
});

const Figures = v.object({
  count: Count,
  sum: Finite,
  min: Finite,
  max: Finite,
  ignored: v.exactOptional(Finite),
  self: v.exactOptional(Finite),
  errors: v.exactOptional(Finite),
});

export const PatchSchema = v.object({
  timeMs: Finite,
  paths: PathsSchema,
  removed: Flat,
  dicts: Flat,
  values: Flat,
  lists: v.array(v.tuple([Count, v.pipe(v.number(), v.safeInteger()), Count, Flat])),
  distributions: v.array(v.tuple([Count, Figures, Flat])),
});

/** Parses `input`, or throws an Error that names the first fault and where it is. */
export function check<Schema extends v.GenericSchema>(schema: Schema, input: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const where = v.getDotPath(issue);
  throw new Error(`${where ? `${where}: ` : ''}${issue.message}`.slice(0, 200));
}

/** Checks what the schema leaves out, and decodes the values. Throws an Error that names the fault. */
export function decodePatch(patch: v.InferOutput<typeof PatchSchema>, shiftMs = 0): DecodedPatch {
  const path = (number: unknown): number => {
    if (Number.isInteger(number) && (number as number) > 0 && (number as number) <= patch.paths.length / 2) {
      return number as number;
    }
    throw new Error('a path number is not in the path table');
  };
  const numeric = (isValid: (item: unknown) => boolean) => (item: unknown) => {
    if (isValid(item)) return item as number;
    throw new Error('a position, bound or count is not a proper number');
  };
  const integer = numeric(Number.isSafeInteger);
  const pairs = <T>(flat: unknown[], key: (item: unknown) => number, value: (item: unknown) => T): (number | T)[] => {
    if (flat.length % 2) throw new Error('a list of pairs has an odd length');
    return flat.map((item, i) => (i % 2 ? value(item) : key(item)));
  };
  const positionIn = (start: number, length: number) => (item: unknown) => {
    const position = integer(item);
    if (position >= start && position < start + length) return position;
    throw new Error('an item lies outside its list');
  };
  const decode = (item: unknown): unknown => decodeValue(item);

  return {
    timeMs: patch.timeMs + shiftMs,
    paths: patch.paths,
    removed: patch.removed.map(path),
    // A parent's path number is lower than its children's.
    dicts: patch.dicts.map(path).sort((a, b) => a - b),
    values: pairs(patch.values, path, decode),
    lists: patch.lists.map(([at, start, length, items]) => [
      path(at),
      start,
      length,
      pairs(items, positionIn(start, length), decode),
    ]),
    distributions: patch.distributions.map(([at, figures, buckets]) => [
      path(at),
      figures,
      pairs(buckets, numeric(Number.isFinite), integer),
    ]),
  };
}
