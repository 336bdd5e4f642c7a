import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { TraceModel } from '../../model/trace-model.ts';
import { formatCount, plural } from '../../model/views/format.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import type { PanelState } from '../state/panel-state.ts';
import { useQuery } from '../state/use-query.ts';
import { Button } from '../ui/button.tsx';
import styles from './notices.module.css';

/** What went wrong, and what the views lack. */
export function Notices(): ReactNode {
  const store = usePanelStore();
  const alert = usePanel((state) => state.alert);
  const warnings = usePanel(useShallow(warningsOf));
  const { problem } = useQuery();
  return (
    <div className={styles.notices}>
      {alert && (
        <p role="alert" className={styles.error}>
          {alert}
          <Button icon="close" label="Dismiss" onClick={() => store.setState({ alert: undefined })} />
        </p>
      )}
      {problem && (
        <p role="alert" className={styles.error}>
          {problem}
        </p>
      )}
      {Object.entries(warnings).map(
        ([kind, text]) =>
          text && (
            <p key={kind} role="note" className={styles.warning}>
              {text}
            </p>
          ),
      )}
    </div>
  );
}

function warningsOf({ trace, sessionProblem, obstacle, tab, range }: PanelState): Record<string, string | undefined> {
  if (!trace) return { sessionProblem };
  const { dropped, errors, lastError } = trace.model;
  const losses = [
    dropped.fields && `${plural(dropped.fields, 'write')} refused (limits.fields)`,
    dropped.depth && `${plural(dropped.depth, 'write')} too deep (limits.depth)`,
    dropped.listLength && `${plural(dropped.listLength, 'old list item')} dropped (limits.listLength)`,
    dropped.stringLength && `${plural(dropped.stringLength, 'string')} cut (limits.stringLength)`,
  ].filter(Boolean);
  return {
    sessionProblem,
    problem: trace.problem,
    stopped:
      trace.state === 'silent' || obstacle === 'stopped'
        ? 'The page is paused or busy. The panel catches up when it resumes.'
        : undefined,
    losses: losses.length ? `Limits reached: ${losses.join(', ')}.` : undefined,
    errors: errors ? `${plural(errors, 'write')} failed.${lastError && ` The last: ${lastError}`}` : undefined,
    spans: tab === 'Timeline' || (tab === 'Functions' && range) ? spanLossesOf(trace.model) : undefined,
  };
}

function spanLossesOf({ missedSpans, spans }: TraceModel): string | undefined {
  const losses = [
    missedSpans && `${formatCount(missedSpans)} in the page (limits.spans)`,
    spans.first && `the oldest ${formatCount(spans.first)} in the panel`,
  ].filter(Boolean);
  return losses.length ? `Spans dropped: ${losses.join(', ')}. Whole-trace figures still count them.` : undefined;
}
