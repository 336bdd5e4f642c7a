import { quantile } from 'json-tracer';
import { equalsBy } from 'json-tracer/protocol';
import { ABSENT, DICT, type Field, type State, valueOfState } from '../history/field.ts';
import { DistributionLayer } from '../history/layers.ts';
import { childId, childLabel } from '../paths.ts';
import { formatCount, formatFigure, formatNumber } from './format.ts';
import { preview } from './preview.ts';
import { sortBy } from './sort.ts';
import { unitOfKey } from './units.ts';

/** A dict as it was at one moment, in a copy that outlasts the history. Values are states, or such dicts. */
export class Frozen extends Map<string, State> {}

export function freeze(dict: Field, moment: number): Frozen {
  const frozen = new Frozen();
  for (const field of dict.children?.values() ?? []) {
    const state = field.stateAt(moment);
    if (state !== ABSENT) frozen.set(field.key, state === DICT ? freeze(field, moment) : state);
  }
  return frozen;
}

type Format = (value: number) => string;

/** One line of a comparison. Its texts are made only when it is drawn. */
export class Difference {
  readonly depth = 1;

  constructor(
    readonly place: Place,
    /** Which figure of a distribution or timing this is; empty for other values. */
    readonly figure: string,
    readonly before: State,
    readonly after: State,
    private readonly format: Format = formatNumber,
    readonly isTimed = false,
  ) {}

  /** The same for this field and figure in every comparison. */
  get id(): string {
    return `${this.figure}${this.place.id}`;
  }

  get kind(): 'added' | 'removed' | 'changed' {
    return this.before === ABSENT ? 'added' : this.after === ABSENT ? 'removed' : 'changed';
  }

  /** NaN unless both sides are numbers or absent. */
  get delta(): number {
    return amount(this.after) - amount(this.before);
  }

  /** The change as a share of what was before; NaN unless both sides are numbers. */
  get share(): number {
    return this.kind === 'changed' ? this.delta / Math.abs(amount(this.before)) : Number.NaN;
  }

  get deltaText(): string {
    const { delta } = this;
    return Number.isNaN(delta) ? '' : `${delta < 0 ? '−' : '+'}${this.format(Math.abs(delta))}`;
  }

  text(state: State): string {
    if (state === ABSENT) return '';
    if (state === DICT) return '{}';
    return typeof state === 'number' ? this.format(state) : preview(state);
  }
}

/** A path that may be in either tree. */
class Place {
  constructor(
    readonly parent: Place | undefined,
    readonly key: string,
  ) {}

  get id(): string {
    return this.parent ? childId(this.parent.id, this.key) : '';
  }

  get label(): string {
    return this.parent ? childLabel(this.parent.label, this.key) : '';
  }
}

/** How the tree at `moment` differs from `baseline`, field by field. */
export function compare(baseline: Frozen, root: Field, moment: number): Difference[] {
  const differences: Difference[] = [];

  const compareDicts = (place: Place, before: Frozen | undefined, after: Field | undefined): void => {
    const visit = (key: string, was: State, field: Field | undefined): void => {
      const is = field ? field.stateAt(moment) : ABSENT;
      if (Object.is(was, is) || key === '$slowest' || key === '$failed') return;
      const here = new Place(place, key);
      const wasDict = was instanceof Frozen;
      const count = differences.length;
      compareValues(here, wasDict ? ABSENT : was, is === DICT ? ABSENT : is);
      if (!wasDict && is !== DICT) return;
      compareDicts(here, wasDict ? was : undefined, is === DICT ? field : undefined);
      // An empty dict that came or went has no field to show for it.
      const isEmpty = wasDict ? !was.size : !hasFields(field, moment);
      if (count === differences.length && wasDict !== (is === DICT) && isEmpty) {
        differences.push(new Difference(here, '', wasDict ? DICT : ABSENT, is));
      }
    };
    for (const field of after?.children?.values() ?? [])
      visit(field.key, before?.has(field.key) ? before.get(field.key) : ABSENT, field);
    for (const [key, was] of before ?? []) if (!after?.children?.has(key)) visit(key, was, undefined);
  };

  const compareValues = (place: Place, was: State, is: State): void => {
    const sides = [was, is];
    if (was === is) return;
    if (!sides.every((side) => side === ABSENT || side instanceof DistributionLayer)) {
      const isSame =
        !sides.includes(ABSENT) && typeof was === 'object' && equalsBy(Object.is, valueOfState(was), valueOfState(is));
      if (!isSame) differences.push(new Difference(place, '', was, is, unitOfKey(place.key)));
      return;
    }
    const isTimed =
      place.key === '$time' &&
      sides.some((side) => side instanceof DistributionLayer && side.figures.self !== undefined);
    for (const [figure, read, format] of isTimed ? TIMING_FIGURES : SAMPLE_FIGURES) {
      const [before, after] = sides.map((side) => (side instanceof DistributionLayer ? read(side) : ABSENT));
      const isNoErrors = figure === 'errors' && !amount(before) && !amount(after);
      const isOneSided = (figure === 'mean' || figure === 'p95') && sides.includes(ABSENT);
      if (Object.is(before, after) || isNoErrors || isOneSided) continue;
      const withUnit = (format === formatFigure && unitOfKey(place.key)) || format;
      differences.push(
        new Difference(isTimed ? (place.parent ?? place) : place, figure, before, after, withUnit, isTimed),
      );
    }
  };

  compareDicts(new Place(undefined, ''), baseline, root);
  return differences;
}

/** By percentage, up or down, where a number that went counts as 100%; then new numbers by size; then the rest. */
export function largestFirst(differences: readonly Difference[]): Difference[] {
  const bySize = sortBy(differences, ({ delta }) => Math.abs(delta), true);
  return sortBy(bySize, ({ kind, delta, share }) => (kind === 'removed' && delta ? 1 : Math.abs(share)), true);
}

type Figure = [name: string, read: (layer: DistributionLayer) => number, format: Format];

const mean: Figure[1] = ({ figures }) => figures.sum / figures.count;
const p95: Figure[1] = (layer) => quantile(layer.value(), 0.95);

/** A timing's calls and times get a verdict instead, in model/answers. */
const TIMING_FIGURES: Figure[] = [['errors', ({ figures }) => figures.errors ?? 0, formatCount]];

const SAMPLE_FIGURES: Figure[] = [
  ['samples', ({ figures }) => figures.count, formatCount],
  ['mean', mean, formatFigure],
  ['p95', p95, formatFigure],
];

function hasFields(dict: Field | undefined, moment: number): boolean {
  return [...(dict?.children?.values() ?? [])].some((field) => field.stateAt(moment) !== ABSENT);
}

function amount(state: State): number {
  if (state === ABSENT) return 0;
  return typeof state === 'number' || typeof state === 'bigint' ? Number(state) : Number.NaN;
}
