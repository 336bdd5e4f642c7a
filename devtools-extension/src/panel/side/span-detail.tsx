import { type ReactNode, useMemo } from 'react';
import { formatDuration, formatTime } from '../../model/views/format.ts';
import type { SpanRef } from '../state/panel-state.ts';
import { Facts } from './facts.tsx';

/** The one span that is selected on the timeline. */
export function SpanDetail({ span: { spans, serial }, nowMs }: { span: SpanRef; nowMs: number }): ReactNode {
  const parent = useMemo(() => {
    const found = spans.parentOf(serial);
    return found === undefined ? (spans.parentId(serial) ? 'no longer held' : 'none') : spans.field(found).label;
  }, [spans, serial]);
  if (serial < spans.first) return null;
  const startMs = spans.startMs(serial);
  const isRunning = spans.endMs(serial) === Infinity;
  return (
    <section aria-label="Span">
      <h3>This span</h3>
      <Facts
        facts={{
          Duration: formatDuration(Math.max(0, (isRunning ? nowMs : spans.endMs(serial)) - startMs)),
          Self: isRunning ? undefined : formatDuration(spans.selfMs(serial)),
          Start: formatTime(startMs, 1),
          State: isRunning ? 'running' : spans.failed(serial) ? 'failed' : 'ended',
          Parent: parent,
        }}
      />
    </section>
  );
}
