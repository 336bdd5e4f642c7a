import { type ReactNode, useMemo } from 'react';
import { formatDuration, formatTime } from '../../model/views/format.ts';
import type { Kept } from '../../model/views/kept-calls.ts';
import { spanLabelOf } from '../../model/views/span-name.ts';
import { usePanel } from '../state/context.ts';
import type { SpanRef } from '../state/panel-state.ts';
import { CallValues } from '../ui/kept-calls.tsx';
import { Facts } from './facts.tsx';
import styles from './side.module.css';

interface Props {
  readonly span: SpanRef;
  readonly nowMs: number;
  /** The calls that its dict keeps, of which it may be one. */
  readonly kept: Kept | undefined;
}

/** The one span that is selected on the timeline. */
export function SpanDetail({ span, nowMs, kept }: Props): ReactNode {
  const { spans, serial } = span;
  const isTraceOver = usePanel(({ trace }) => trace?.state !== 'live' && trace?.state !== 'silent');
  const parent = useMemo(() => {
    const found = spans.parentOf(serial);
    if (found !== undefined) return spanLabelOf(spans.field(found));
    return spans.parentId(serial) ? 'no longer held' : 'none';
  }, [spans, serial]);
  if (serial < spans.first) return null;

  const startMs = spans.startMs(serial);
  const isRunning = spans.endMs(serial) === Infinity;
  const isEndUnknown = spans.isEndUnknown(serial);
  const duration = formatDuration(Math.max(0, (isRunning ? nowMs : spans.endMs(serial)) - startMs));
  const calls = kept ? [...kept.failed, ...kept.slowest] : [];
  const call = calls.find(({ span: id }) => id === spans.id(serial));
  return (
    <section aria-label="Span">
      <h3>This span</h3>
      <Facts
        facts={{
          Duration: isEndUnknown ? `at least ${duration}` : duration,
          Self: isRunning || isEndUnknown ? undefined : formatDuration(spans.selfMs(serial)),
          Start: formatTime(startMs, 1),
          State: stateOf(span, isTraceOver),
          End: isEndUnknown ? 'unknown: it was dropped in the page (limits.spans)' : undefined,
          Parent: parent,
        }}
      />
      {call && (
        <div className={styles.call}>
          <CallValues call={call} />
        </div>
      )}
      {!call && !isRunning && calls.length > 0 && (
        <p className={styles.hint}>Only the slowest and the newest failed calls keep their values.</p>
      )}
    </section>
  );
}

function stateOf({ spans, serial }: SpanRef, isTraceOver: boolean): string {
  if (spans.endMs(serial) === Infinity) return isTraceOver ? 'running when last seen' : 'running';
  return spans.failed(serial) ? 'failed' : 'ended';
}
