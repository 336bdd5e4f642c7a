import type { Dict } from '../../dict/types.js';
import type { InteractionFields, InteractionRun } from '../../protocol/browser-tree.js';
import { contain } from '../../reader/contain.js';
import { type Tracer, typed } from '../../tracer/tracer.js';
import type { BrowserTracer } from '../collector.js';
import { recordPhases } from '../phases.js';
import type { Interaction, InteractionSink } from './interaction.js';
import { InteractionKeys } from './interaction-keys.js';

type Fields = Omit<InteractionFields, 'runs' | 'needless'> & {
  runs: Dict<Record<string, InteractionRun>>;
  needless: Dict<Record<string, number>>;
};

/** Runs that are slower than all later ones are few, unless each is quicker than the last. */
const MAX_RUNS = 12;
/** INP passes over one of the slowest interactions for each 50 that there were. */
const PER_OUTLIER = 50;
const MAX_OUTLIERS = 10;

/** What has been written of one interaction. */
interface Entry {
  readonly key: string;
  readonly ordinal: number;
  readonly needless: Map<string, number>;
  ms: number;
  isFinished: boolean;
  isKept: boolean;
}

/** Writes interactions, and the INP that they make, into the trace. */
export class InteractionLog implements InteractionSink {
  readonly #keys = new InteractionKeys();
  readonly #entries = new WeakMap<Interaction, Entry>();
  /** By key: how many there were, and the finished ones that are kept, oldest and so slowest first. */
  readonly #groups = new Map<string, { count: number; kept: Entry[] }>();
  #slowest: Entry[] = [];
  #visitCount = 0;
  #isClosed = false;

  constructor(
    private readonly tracer: BrowserTracer,
    private readonly hasLabels: boolean,
  ) {}

  update(interaction: Interaction): void {
    if (this.#isClosed || !interaction.isListed) return;
    contain(this.tracer, () => {
      const entry = this.#entries.get(interaction) ?? this.#add(interaction);
      const tracer = this.#tracerFor(entry.key);
      entry.ms = interaction.durationMs;
      if (entry.isKept) tracer.zoom('runs').set(`${entry.ordinal}`, interaction.run());
      for (const { id, needless } of interaction.work.renders) {
        const more = needless - (entry.needless.get(id) ?? 0);
        if (more) tracer.zoom('needless').count(id, more);
        if (more) entry.needless.set(id, needless);
      }
      this.#updateInp(entry);
    });
  }

  finish(interaction: Interaction): void {
    const entry = this.#entries.get(interaction);
    const group = entry && this.#groups.get(entry.key);
    if (this.#isClosed || !entry || !group || entry.isFinished) return;
    entry.isFinished = true;
    recordPhases(this.tracer.zoom('interactions'), entry.key, interaction.stopwatch.phases());

    const isOutdone = (other: Entry): boolean => other.ordinal < entry.ordinal && other.ms <= entry.ms;
    const kept = group.kept.filter((other) => !isOutdone(other)).slice(0, MAX_RUNS - 1);
    for (const dropped of group.kept.filter((other) => !kept.includes(other))) {
      dropped.isKept = false;
      this.#tracerFor(entry.key).zoom('runs').remove(`${dropped.ordinal}`);
    }
    group.kept = [...kept, entry];
  }

  /** The page is back from the back/forward cache, and its vitals start over. */
  startVisit(): void {
    this.#slowest = [];
    this.#visitCount = 0;
    this.tracer.zoom('vitals').remove('INP');
  }

  /** The trace was reset, and what is still heard of earlier interactions is not for it. */
  close(): void {
    this.#isClosed = true;
  }

  #add(interaction: Interaction): Entry {
    const { key, action, label } = this.#keys.of(interaction);
    const group = this.#groups.get(key) ?? { count: 0, kept: [] };
    this.#groups.set(key, group);
    const entry = { key, ordinal: ++group.count, needless: new Map(), ms: 0, isFinished: false, isKept: true };
    this.#entries.set(interaction, entry);
    this.#visitCount++;

    const tracer = this.#tracerFor(key);
    tracer.set('action', action);
    if (this.hasLabels && label !== undefined) tracer.set('$label', label);
    tracer.set('count', group.count);
    return entry;
  }

  /** Not left to web-vitals, which cannot start over after a hot update, or pass over the overlay's clicks. */
  #updateInp(entry: Entry): void {
    this.#slowest = [...new Set([...this.#slowest, entry])].sort((a, b) => b.ms - a.ms).slice(0, MAX_OUTLIERS);
    const outliers = Math.min(Math.floor(this.#visitCount / PER_OUTLIER), this.#slowest.length - 1);
    this.tracer.zoom('vitals').set('INP', Math.round((this.#slowest[outliers] as Entry).ms));
  }

  #tracerFor(key: string): Tracer<Dict<Fields>> {
    return typed(this.tracer.zoom('interactions').zoom(key));
  }
}
