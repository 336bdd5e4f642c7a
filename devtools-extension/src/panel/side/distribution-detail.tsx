import { quantile } from 'json-tracer';
import type { ReactNode } from 'react';
import type { Field } from '../../model/history/field.ts';
import type { DistributionLayer } from '../../model/history/layers.ts';
import { distributionAt } from '../../model/views/columns.ts';
import { formatCount } from '../../model/views/format.ts';
import { formatterOf } from '../../model/views/preview.ts';
import type { Sight } from '../../model/views/series.ts';
import { HistogramChart } from '../charts/lazy-charts.tsx';
import { useChartSight } from '../charts/use-chart-sight.ts';
import { Facts } from './facts.tsx';
import styles from './side.module.css';

export function DistributionDetail({
  field,
  layer,
  sight,
}: {
  field: Field;
  layer: DistributionLayer;
  sight: Sight;
}): ReactNode {
  const chartSight = useChartSight(sight);
  const { count, sum, min, max, self, errors, ignored } = layer.figures;
  const format = formatterOf(layer, field.key);
  const at = (q: number): string => format(quantile(layer.value(), q));
  const isTimed = self !== undefined;
  return (
    <>
      <h3>{isTimed ? 'Timing' : 'Distribution'}</h3>
      <Facts
        facts={{
          [isTimed ? 'Calls' : 'Samples']: formatCount(count),
          Total: format(sum),
          Self: isTimed ? format(self) : undefined,
          Mean: format(sum / count),
          Min: format(min),
          p50: at(0.5),
          p90: at(0.9),
          p95: at(0.95),
          p99: at(0.99),
          Max: format(max),
          Errors: errors ? formatCount(errors) : undefined,
          'Not finite': ignored ? formatCount(ignored) : undefined,
        }}
      />
      <div className={styles.chart}>
        <HistogramChart layer={distributionAt(field, chartSight.moment) ?? layer} format={format} />
      </div>
    </>
  );
}
