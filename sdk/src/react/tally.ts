import type { Component } from './components.js';

/** What one component did in one commit. */
export class Tally {
  mounts = 0;
  updates = 0;
  needless = 0;
  needlessMs = 0;
  /** The own time of each render. Empty where React gives no timings. */
  readonly ownMs: number[] = [];
  /** Updates by cause. The maps are by the name of the prop or context. */
  state = 0;
  parent = 0;
  readonly props = new Map<string, number>();
  readonly identity = new Map<string, number>();
  readonly context = new Map<string, number>();
  /** Needless updates, by the nearest component above whose own update had a real cause. */
  readonly origins = new Map<Component, number>();

  constructor(readonly component: Component) {}

  /** The updates by cause, as a report names them. */
  causes(): [cause: string, updates: number][] {
    const causes: [string, number][] = [];
    if (this.state) causes.push(['state', this.state]);
    if (this.parent) causes.push(['parent', this.parent]);
    for (const kind of ['context', 'props', 'identity'] as const) {
      for (const [name, updates] of this[kind]) causes.push([`${kind}.${name}`, updates]);
    }
    return causes;
  }
}

export function addOne<K>(counts: Map<K, number>, key: K): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
