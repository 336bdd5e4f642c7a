import { memo, type ReactNode } from 'react';
import { Bar, BarChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { DistributionLayer } from '../../model/history/layers.ts';
import { type Bin, binsOf } from '../../model/views/bins.ts';
import { formatCount, formatFigure } from '../../model/views/format.ts';
import { formatterOf } from '../../model/views/preview.ts';
import { AXIS, ChartTooltip, MARGIN } from './chart-look.tsx';
import styles from './charts.module.css';

export const HistogramChart = memo(function HistogramChart({ layer }: { layer: DistributionLayer }): ReactNode {
  const format = formatterOf(layer);
  return (
    <BarChart
      responsive
      aria-label="Histogram"
      className={styles.chart}
      data={binsOf(layer.value())}
      margin={MARGIN}
      barCategoryGap={1}
    >
      <XAxis {...AXIS} dataKey="from" height={18} minTickGap={24} interval="preserveStart" tickFormatter={format} />
      <YAxis {...AXIS} width={48} tickCount={3} allowDecimals={false} tickFormatter={formatFigure} />
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: 'var(--hover)' }}
        content={({ payload }) => {
          const bin = payload[0]?.payload as Bin | undefined;
          return (
            bin && (
              <ChartTooltip value={formatCount(bin.count)} note={`from ${format(bin.from)} to ${format(bin.to)}`} />
            )
          );
        }}
      />
      <Bar
        dataKey="count"
        fill="var(--accent)"
        maxBarSize={40}
        minPointSize={(count) => (count ? 2 : 0)}
        isAnimationActive={false}
      />
    </BarChart>
  );
});
