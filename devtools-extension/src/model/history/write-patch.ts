import type { ValueFilter } from 'json-tracer/internal/protocol/without-values';
import { type Encoded, emptyPatch, encodeValue, type Patch } from 'json-tracer/protocol';
import { ABSENT, DICT, type Field, type State } from './field.ts';
import type { History } from './history.ts';
import { DistributionLayer, Layer, ListLayer } from './layers.ts';
import { PathTable } from './path-table.ts';

/** The reverse of `History.apply`: the patch that made `moment`. That of the oldest one builds the tree from nothing. */
export function writePatch(history: History, moment: number, filter: ValueFilter): Patch {
  const table = new PathTable();
  const patch = emptyPatch(history.timeOf(moment), table.paths);
  const isOldest = moment === history.first;
  const fields = isOldest ? presentBelow(history.root, moment, []) : (history.moment(moment)?.changed ?? []);

  for (const field of fields) {
    const wentWithParent = field.parent?.stateAt(moment) !== DICT;
    if (wentWithParent || !isAdmitted(field, filter)) continue;
    const path = table.numberOf(field);
    const state = field.stateAt(moment);
    if (state === ABSENT) patch.removed.push(path);
    else if (state === DICT) patch.dicts.push(path);
    else if (state instanceof Layer) {
      const before = isOldest ? ABSENT : field.stateAt(moment - 1);
      addLayer(patch, path, state, before, (item) => encodeValue(filter.item(field.key, item)));
    } else patch.values.push(path, encodeValue(filter.field(field.key, state)));
  }
  return patch;
}

function addLayer(patch: Patch, path: number, layer: Layer, before: State, encode: (item: unknown) => Encoded): void {
  const buildsOnBefore = layer.below === before;
  if (!buildsOnBefore && before !== ABSENT) patch.removed.push(path);
  const entries = buildsOnBefore ? layer.entries : layer.allEntries();
  if (layer instanceof DistributionLayer) patch.distributions.push([path, layer.figures, entries as number[]]);
  if (layer instanceof ListLayer) patch.lists.push([path, layer.start, layer.length, entries.map(encode)]);
}

function isAdmitted(field: Field, filter: ValueFilter): boolean {
  for (let at = field; at.parent; at = at.parent) {
    if (!filter.admits(at.key)) return false;
  }
  return true;
}

function presentBelow(dict: Field, moment: number, fields: Field[]): Field[] {
  for (const field of dict.children?.values() ?? []) {
    if (field.stateAt(moment) === ABSENT) continue;
    fields.push(field);
    presentBelow(field, moment, fields);
  }
  return fields;
}
