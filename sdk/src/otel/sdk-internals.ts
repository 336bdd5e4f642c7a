// Two things that OpenTelemetry's API has no call for, done on the private fields of its own SDK. With any other
// provider the fields are not there, and nothing happens. The tests run these against the real SDK.
import type { ObservableGauge } from '@opentelemetry/api';

/** The specification's default. */
const DEFAULT_CARDINALITY_LIMIT = 2000;

interface Storage {
  readonly _aggregationCardinalityLimit?: number;
  readonly _backingStorages?: Storage[];
  readonly _temporalMetricStorage?: { readonly _reportHistory?: { clear?(): void } };
}

function storagesOf(instrument: object): Storage[] {
  const { _metricStorages: observed, _writableMetricStorage: written } = instrument as {
    _metricStorages?: Storage[];
    _writableMetricStorage?: Storage;
  };
  return observed ?? written?._backingStorages ?? (written ? [written] : []);
}

/** How many series each of `instruments` can have before the provider merges new ones into one. */
export function seriesLimitOf(instruments: readonly object[]): number {
  const storages = instruments.flatMap(storagesOf);
  const limits = storages.map((storage) => storage._aggregationCardinalityLimit ?? DEFAULT_CARDINALITY_LIMIT);
  const limit = limits.length ? Math.min(...limits) : DEFAULT_CARDINALITY_LIMIT;
  // The merged series takes one place.
  return limit - 1;
}

/**
 * With cumulative temporality, the default, the SDK exports a gauge's last value for ever, though it is observed no
 * more. After this it exports only what is observed next.
 */
export function forgetLastValues(gauge: ObservableGauge): void {
  for (const storage of storagesOf(gauge)) storage._temporalMetricStorage?._reportHistory?.clear?.();
}
