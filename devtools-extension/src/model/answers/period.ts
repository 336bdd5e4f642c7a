import type { KeptCall } from 'json-tracer/internal/spans/kept-call';
import { isPlain } from 'json-tracer/protocol';
import { DICT, type Field, valueOfState } from '../history/field.ts';
import type { DistributionLayer } from '../history/layers.ts';
import { timingAt } from '../views/preview.ts';

/** What spans have added to a dict's `$time`. */
export interface Timed {
  readonly count: number;
  readonly sumMs: number;
  readonly selfMs: number;
  readonly errors: number;
  readonly samples: { readonly later: DistributionLayer; readonly earlier: DistributionLayer | undefined };
}

/**
 * Reads what a tree gained between two moments, or up to one. The tree is whatever the page sent, so a field of the
 * wrong type reads as absent.
 */
export class Period {
  constructor(
    readonly moment: number,
    readonly sinceMoment?: number | undefined,
  ) {}

  /** The dicts in `parent`. */
  dicts(parent: Field | undefined): Field[] {
    const dicts: Field[] = [];
    for (const child of parent?.children?.values() ?? []) if (child.stateAt(this.moment) === DICT) dicts.push(child);
    return dicts;
  }

  text(dict: Field, key: string): string | undefined {
    const state = dict.children?.get(key)?.stateAt(this.moment);
    return typeof state === 'string' ? state : undefined;
  }

  isTrue(dict: Field, key: string): boolean {
    return dict.children?.get(key)?.stateAt(this.moment) === true;
  }

  /** A number as it is at the end. */
  number(dict: Field, key: string): number | undefined {
    return numberAt(dict, key, this.moment);
  }

  change(dict: Field, key: string): number {
    const earlier = this.sinceMoment === undefined ? undefined : numberAt(dict, key, this.sinceMoment);
    return (this.number(dict, key) ?? 0) - (earlier ?? 0);
  }

  /** How much a sum grew. A time may fall a little, as the cost of timing is taken out of it. */
  gain(dict: Field, key: string): number {
    return Math.max(0, this.change(dict, key));
  }

  timed(dict: Field): Timed | undefined {
    const later = timingAt(dict, this.moment);
    if (!later) return undefined;
    let earlier = this.sinceMoment === undefined ? undefined : timingAt(dict, this.sinceMoment);
    // The dict was removed in between, and began again.
    if (earlier && earlier.figures.count > later.figures.count) earlier = undefined;
    const gain = (figure: 'count' | 'sum' | 'self' | 'errors'): number =>
      Math.max(0, (later.figures[figure] ?? 0) - (earlier?.figures[figure] ?? 0));
    const samples = { later, earlier };
    return { count: gain('count'), sumMs: gain('sum'), selfMs: gain('self'), errors: gain('errors'), samples };
  }

  /** The kept calls that are new. One from before the period that is still kept was kept at its start too. */
  kept(dict: Field, key: '$slowest' | '$failed'): KeptCall[] {
    const calls = keptAt(dict, key, this.moment);
    if (this.sinceMoment === undefined || !calls.length) return calls;
    const earlier = keptAt(dict, key, this.sinceMoment);
    return calls.filter((call) => !earlier.some(({ span, ms }) => span === call.span && ms === call.ms));
  }
}

function numberAt(dict: Field, key: string, moment: number): number | undefined {
  const state = dict.children?.get(key)?.stateAt(moment);
  return Number.isFinite(state) ? (state as number) : undefined;
}

function keptAt(dict: Field, key: string, moment: number): KeptCall[] {
  const field = dict.children?.get(key);
  const items = field && valueOfState(field.stateAt(moment));
  return Array.isArray(items) ? items.filter((item) => isPlain(item) && Number.isFinite(item.ms)) : [];
}
