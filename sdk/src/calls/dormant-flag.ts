// V8 builds a constant's inherited property into optimised code, and drops the branch that it rules out. It would not
// do so for a field that changes. So a record's `isDormant` is changed by changing what it inherits from.
import type { FunctionRecord } from './function-record.js';

/**
 * The prototype that each record gets for itself. Changing the record's own each time would give it a new shape each
 * time, and after four of those V8 stops optimising the places that use it.
 */
const links = new WeakMap<FunctionRecord, { readonly link: object; readonly awake: object }>();

export function setDormant(record: FunctionRecord, isDormant: boolean): void {
  if (record.isDormant === isDormant) return;
  const { link, awake } = links.get(record) ?? addLink(record);
  Object.setPrototypeOf(link, isDormant ? Object.setPrototypeOf({ isDormant }, awake) : awake);
}

function addLink(record: FunctionRecord): { link: object; awake: object } {
  const awake = Object.getPrototypeOf(record);
  const entry = { link: Object.create(awake), awake };
  Object.setPrototypeOf(record, entry.link);
  links.set(record, entry);
  return entry;
}
