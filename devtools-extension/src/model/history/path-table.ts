import type { Paths } from 'json-tracer/protocol';
import type { Field } from './field.ts';

/** A path table that is being written. The reverse of `History.resolve`. */
export class PathTable {
  readonly paths: Paths = [];
  readonly #numbers = new Map<Field, number>();

  /** Lists `field`, and before it its ancestors, unless it is listed already. */
  numberOf(field: Field): number {
    if (!field.parent) return 0;
    let number = this.#numbers.get(field);
    if (number === undefined) {
      number = this.paths.push(this.numberOf(field.parent), field.key) / 2;
      this.#numbers.set(field, number);
    }
    return number;
  }
}
