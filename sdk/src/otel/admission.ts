import type { Meter } from '@opentelemetry/api';

/** The kinds of field, each of which has instruments of its own. */
export type SeriesKind = 'number' | 'distribution' | 'timing';

/** The bridges on one provider share its instruments, and so its limit. */
const seriesByMeter = /* @__PURE__ */ new WeakMap<Meter, Record<SeriesKind, Set<string>>>();

interface AdmissionLimits {
  /** Of this bridge. */
  readonly maxPaths: number;
  /** Of each of the provider's instruments. */
  readonly maxSeries: number;
}

/** Decides which paths become metrics. A removed one keeps its place, because the backend has its series anyway. */
export class Admission {
  /** Every path ever let in. */
  readonly paths = new Set<string>();
  readonly #series: Record<SeriesKind, Set<string>>;

  constructor(
    meter: Meter,
    private readonly traceName: string,
    private readonly limits: AdmissionLimits,
  ) {
    this.#series = seriesByMeter.get(meter) ?? { number: new Set(), distribution: new Set(), timing: new Set() };
    seriesByMeter.set(meter, this.#series);
  }

  admit(kind: SeriesKind, path: string): boolean {
    const series = this.#series[kind];
    // A path has no bare line break, so no two pairs read alike.
    const id = `${path}\n${this.traceName}`;
    const fitsBridge = this.paths.has(path) || this.paths.size < this.limits.maxPaths;
    const fitsProvider = series.has(id) || series.size < this.limits.maxSeries;
    if (!fitsBridge || !fitsProvider) return false;
    this.paths.add(path);
    series.add(id);
    return true;
  }
}
