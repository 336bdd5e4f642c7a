// Recharts is half of the panel's code, and the first rows should not wait for it.
import { type ComponentProps, lazy, type ReactNode, Suspense } from 'react';

const History = lazy(async () => ({ default: (await import('./history-chart.tsx')).HistoryChart }));
const Histogram = lazy(async () => ({ default: (await import('./histogram-chart.tsx')).HistogramChart }));

export function HistoryChart(props: ComponentProps<typeof History>): ReactNode {
  return (
    <Suspense>
      <History {...props} />
    </Suspense>
  );
}

export function HistogramChart(props: ComponentProps<typeof Histogram>): ReactNode {
  return (
    <Suspense>
      <Histogram {...props} />
    </Suspense>
  );
}
