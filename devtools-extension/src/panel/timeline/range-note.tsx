import type { ReactNode } from 'react';
import { formatDuration, formatTime } from '../../model/views/format.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import bar from '../ui/bar.module.css';
import { Button } from '../ui/button.tsx';

/** Names the range that was dragged on the timeline, and offers to clear it. */
export function RangeNote({ otherwise, children }: { otherwise: string; children?: ReactNode }): ReactNode {
  const store = usePanelStore();
  const range = usePanel((state) => state.range);
  if (!range) return <span className={bar.note}>{otherwise}</span>;
  const widthMs = range.toMs - range.fromMs;
  const time = (ms: number): string => formatTime(ms, widthMs / 10);
  return (
    <>
      <span className={bar.note}>
        Range: {time(range.fromMs)} to {time(range.toMs)} ({formatDuration(widthMs)})
      </span>
      {children}
      <Button label="Clear range" onClick={() => store.setState({ range: undefined })} />
    </>
  );
}
