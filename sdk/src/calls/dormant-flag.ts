// V8 builds a constant's inherited property into optimised code, and drops the branch that it rules out. It would not
// do so for a field that changes. So a record's `isDormant` is changed by changing what it inherits from.
import type { FunctionRecord } from './function-record.js';

export function setDormant(record: FunctionRecord, isDormant: boolean): void {
  if (record.isDormant === isDormant) return;
  const awake: object = record.constructor.prototype;
  // A record gets a prototype of its own, once, and it is that one's that changes. Otherwise the record would have a new
  // shape each time, and after four of those V8 stops optimising the places that use it.
  if (Object.getPrototypeOf(record) === awake) Object.setPrototypeOf(record, Object.create(awake));
  const inherited: object = isDormant ? Object.setPrototypeOf({ isDormant }, awake) : awake;
  Object.setPrototypeOf(Object.getPrototypeOf(record), inherited);
}
