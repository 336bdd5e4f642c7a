import { emptyPatch, isDistribution, isPlain } from 'json-tracer/protocol';
import type { DecodedPatch } from '../history/decode-patch.ts';
import { TraceModel } from '../trace-model.ts';

/** A list at the top shows as fields if it is this short, so that `ioTracer`'s pair reads as a trace. */
const MAX_ITEMS_AS_FIELDS = 100;

/** A trace of one moment, whose tree is `json`. */
export function readPlainJson(json: unknown, name: string): TraceModel {
  const patch: DecodedPatch = emptyPatch(0, []);
  const addFields = (dict: object, parent: number): void => {
    for (const [key, value] of Object.entries(dict)) {
      const path = patch.paths.push(parent, key) / 2;
      if (Array.isArray(value))
        patch.lists.push([path, 0, value.length, value.flatMap((item, index) => [index, item])]);
      else if (isDistribution(value)) {
        const { kind: _kind, buckets, ...figures } = value;
        patch.distributions.push([path, figures, Object.entries(buckets).flat().map(Number)]);
      } else if (isPlain(value)) {
        patch.dicts.push(path);
        addFields(value, path);
      } else patch.values.push(path, value);
    }
  };
  const hasFields = Array.isArray(json) ? json.length <= MAX_ITEMS_AS_FIELDS : isPlain(json);
  addFields(hasFields ? (json as object) : { value: json }, 0);

  const model = new TraceModel(name, 0);
  model.history.apply(patch, model.history.resolve(patch.paths), true);
  return model;
}
