/** Released panels and recordings know these and no others. `node` is for any object that is named and not opened. */
export const DESCRIBED_KINDS = [
  'cycle',
  'error',
  'function',
  'instance',
  'node',
  'regexp',
  'symbol',
  'unreadable',
] as const;

export type DescribedKind = (typeof DESCRIBED_KINDS)[number];

/** Stands in a record for what is not data. A class, so that no user data can be taken for one. */
export class Described {
  // The fields are encoded in this order.
  constructor(
    readonly kind: DescribedKind,
    readonly label: string,
    /** Its own fields or items, where it has any. */
    readonly content?: unknown,
  ) {
    Object.freeze(this);
  }

  toJSON(): unknown {
    return this.kind === 'instance' ? this.content : this.label;
  }
}
