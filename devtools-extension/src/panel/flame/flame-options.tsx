import type { ReactNode } from 'react';
import type { Baseline } from '../state/baseline.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { useBaseline } from '../state/use-baseline.ts';
import { Button } from '../ui/button.tsx';
import styles from './flame.module.css';

/** The buttons that the flame graph adds to its view's bar. */
export function FlameOptions(): ReactNode {
  const store = usePanelStore();
  const isBottomUp = usePanel((state) => state.isBottomUp);
  const hasRange = usePanel(({ range }) => !!range);
  const { baseline } = useBaseline();
  const isByChange = !!useComparedBaseline();
  const hint = baseline
    ? `Colour by change against the baseline: ${baseline.label}`
    : 'Set a baseline in Compare first';
  return (
    <>
      <span className={styles.divider} />
      <Button
        label="Bottom-up"
        title="Each function’s own time, with its callers below it"
        aria-pressed={isBottomUp}
        onClick={() => store.setState({ isBottomUp: !isBottomUp })}
      />
      <Button
        label="Colour by change"
        title={hasRange ? 'The baseline is a whole run. Clear the range first.' : hint}
        disabled={!baseline || hasRange}
        aria-pressed={isByChange}
        onClick={() => store.setState({ isColouredByChange: !isByChange })}
      />
    </>
  );
}

/** The baseline that the frames are coloured against, if any. */
export function useComparedBaseline(): Baseline | undefined {
  const isWanted = usePanel(({ isColouredByChange, range }) => isColouredByChange && !range);
  const { baseline } = useBaseline();
  return isWanted ? baseline : undefined;
}
