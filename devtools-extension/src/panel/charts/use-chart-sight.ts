import type { Sight } from '../../model/views/series.ts';
import { usePanel } from '../state/context.ts';
import { usePaced } from '../state/use-paced.ts';

/** Recharts is costly to draw, so live charts move only this often. */
const CHART_STEP_MS = 500;

const same = (sight: Sight): Sight => sight;

/** `sight`, or while the trace is live a slightly older one. */
export function useChartSight(sight: Sight): Sight {
  const step = usePanel(({ trace, hold }) =>
    trace?.state === 'live' && !hold ? Math.floor(sight.nowMs / CHART_STEP_MS) : sight,
  );
  return usePaced(same, sight, () => step);
}
