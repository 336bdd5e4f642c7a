import type { ReactNode } from 'react';
import type { Frame } from '../../model/answers/flame.ts';
import { twinOf } from '../../model/answers/flame-layout.ts';
import { formatDuration, formatFigure, plural } from '../../model/views/format.ts';
import { FunctionName } from '../functions/function-name.tsx';
import { Button } from '../ui/button.tsx';
import styles from './flame.module.css';

interface Props {
  /** The one under the pointer, or else the selected one. */
  readonly frame: Frame | undefined;
  readonly root: Frame;
  readonly baseline: Frame | undefined;
  /** The time in what the filter matches. */
  readonly foundMs: number | undefined;
  readonly shownMs: number;
  onShowAll(): void;
}

/** The line under the flame graph: one frame's figures, the filter's, what the colours mean, and the zoom. */
export function FlameStatus({ frame, root, baseline, foundMs, shownMs, onShowAll }: Props): ReactNode {
  const timeOf = (ms: number): string => `${formatDuration(ms)} (${formatFigure((100 * ms) / root.ms)}%)`;
  return (
    <div className={styles.status}>
      <output aria-label="Frame" className={styles.frame}>
        {frame ? (
          <>
            <FunctionName name={frame.site.name} site={frame.site} />
            <span> {[timeOf(frame.ms), ...moreOf(frame, baseline)].join(' · ')}</span>
          </>
        ) : (
          <span>Width is running time. Double-click or use the wheel to zoom.</span>
        )}
      </output>
      {foundMs !== undefined && <output aria-label="Matches">Matches: {timeOf(foundMs)}</output>}
      {baseline && (
        <>
          <span className={styles.faster}>faster</span>
          <span className={styles.slower}>slower</span>
        </>
      )}
      {shownMs < root.ms && (
        <Button label="Show all" title={`${formatDuration(shownMs)} is in view`} onClick={onShowAll} />
      )}
    </div>
  );
}

function moreOf(frame: Frame, baseline: Frame | undefined): string[] {
  const parts = frame.calls ? [plural(frame.calls, 'call')] : [];
  const twin = baseline && twinOf(frame, baseline);
  if (baseline) parts.push(twin ? `was ${formatDuration(twin.ms)}` : 'new');
  return parts;
}
