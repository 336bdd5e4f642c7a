import { memo, type ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { formatFigure, formatTime, roundStep, ticksOf } from '../../model/views/format.ts';
import type { Point, Series } from '../../model/views/series.ts';
import { AXIS, ChartTooltip, MARGIN } from './chart-look.tsx';
import styles from './charts.module.css';

interface Props {
  readonly title: string;
  readonly series: Series;
  readonly cursorMs?: number | undefined;
  onPick?(timeMs: number): void;
}

/** A field's values over time. */
export const HistoryChart = memo(function HistoryChart({ title, series, cursorMs, onPick }: Props): ReactNode {
  const { points, fromMs, toMs, format, isMean } = series;
  const stepMs = roundStep(Math.max(1, toMs - fromMs) / 5);
  // A plain number is given in full, and one with a unit as its axis has it.
  const exactly = format === formatFigure ? String : format;
  return (
    <LineChart
      responsive
      aria-label={title}
      className={styles.chart}
      data={points}
      margin={MARGIN}
      onClick={({ activeLabel }) => activeLabel !== undefined && onPick?.(Number(activeLabel))}
    >
      <CartesianGrid vertical={false} stroke="var(--faint-line)" />
      <XAxis
        {...AXIS}
        dataKey="timeMs"
        type="number"
        height={18}
        domain={[fromMs, toMs]}
        ticks={ticksOf(fromMs, toMs, stepMs)}
        tickFormatter={(timeMs: number) => formatTime(timeMs, stepMs)}
      />
      <YAxis {...AXIS} width={48} tickCount={3} domain={['auto', 'auto']} tickFormatter={format} />
      <Tooltip
        isAnimationActive={false}
        cursor={{ stroke: 'var(--dim)' }}
        content={({ payload }) => {
          const point = payload[0]?.payload as Point | undefined;
          if (point?.value == null) return null;
          return (
            <ChartTooltip
              value={isMean ? `mean ${format(point.value)}` : exactly(point.value)}
              note={`at ${formatTime(point.timeMs)}`}
            />
          );
        }}
      />
      {cursorMs !== undefined && <ReferenceLine x={cursorMs} stroke="var(--special)" />}
      <Line
        dataKey="value"
        type={isMean ? 'linear' : 'stepAfter'}
        stroke="var(--accent)"
        strokeWidth={1.5}
        dot={isMean && points.length < 30 && { r: 1.5, fill: 'var(--accent)' }}
        activeDot={{ r: 3 }}
        isAnimationActive={false}
      />
    </LineChart>
  );
});
