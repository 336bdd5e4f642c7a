import { memo, type ReactNode } from 'react';
import { Bar, BarChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { DistributionLayer } from '../../model/history/layers.ts';
import { type Bin, binsOf } from '../../model/views/bins.ts';
import { formatCount, formatFigure, ticksOf } from '../../model/views/format.ts';
import { AXIS, ChartTooltip, MARGIN } from './chart-look.tsx';
import styles from './charts.module.css';

interface Props {
  readonly layer: DistributionLayer;
  format(sample: number): string;
}

export const HistogramChart = memo(function HistogramChart({ layer, format }: Props): ReactNode {
  // The axis counts bins, since they may be logarithmic. Each bar stands between its two edges.
  const bins = binsOf(layer.value()).map((bin, index) => ({ ...bin, middle: index + 0.5 }));
  const edgeAt = (index: number): string => format(bins[index]?.from ?? layer.figures.max);
  return (
    <BarChart responsive aria-label="Histogram" className={styles.chart} data={bins} margin={MARGIN}>
      <XAxis
        {...AXIS}
        dataKey="middle"
        type="number"
        height={18}
        domain={[0, bins.length]}
        ticks={bins.length > 1 ? ticksOf(0, bins.length, bins.length / 4) : [0.5]}
        tickFormatter={edgeAt}
      />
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
        barSize={`${Math.min(20, 85 / bins.length)}%`}
        minPointSize={(count) => (count ? 2 : 0)}
        isAnimationActive={false}
      />
    </BarChart>
  );
});
