import type { ReactNode } from 'react';
import type { FunctionProfile } from '../../model/answers/function-profile.ts';
import type { Profile } from '../../model/answers/profile.ts';
import { formatCount, formatDuration, plural } from '../../model/views/format.ts';
import { Facts } from '../side/facts.tsx';
import { SourceLink } from '../source/source-link.tsx';
import { usePanel, usePanelStore } from '../state/context.ts';
import { liveCallsTraces, revealIn, selectFunction, showTab, timeFunction } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import { DetailsPane } from '../ui/details-pane.tsx';
import { KeptCalls } from '../ui/kept-calls.tsx';
import { Edges } from './edges.tsx';
import styles from './function-detail.module.css';
import { FunctionName } from './function-name.tsx';

/** Everything about one function or span: its figures, who calls it, what it calls, and with what. */
export function FunctionDetail({ id, profile }: { id: string; profile: Profile }): ReactNode {
  const store = usePanelStore();
  const found = profile.functions.get(id);
  return (
    <DetailsPane
      title={found ? <FunctionName name={found.site.name} site={found.site} /> : 'No calls'}
      onClose={() => selectFunction(store, undefined)}
    >
      {found ? (
        <Found key={id} profile={found} />
      ) : (
        <p className={styles.absent}>What you selected has not run in what is on show.</p>
      )}
    </DetailsPane>
  );
}

function Found({ profile }: { profile: FunctionProfile }): ReactNode {
  const store = usePanelStore();
  const { site, paths, callers, callees, slowest, failed } = profile;
  const fieldId = paths[0]?.fieldId;
  const showInTree = (): void => {
    revealIn(store, site.trace ?? '', fieldId ?? '');
    showTab(store, 'Tree');
  };
  return (
    <>
      <div className={styles.place}>
        <SourceLink place={site} />
        {fieldId !== undefined && <Button isOutlined label="Show in Tree" onClick={showInTree} />}
      </div>
      {site.isThrottled && <Throttled profile={profile} />}
      <Facts facts={factsOf(profile)} />
      <Edges title="Callers" edges={callers} />
      <Edges title="Callees" edges={callees} />
      <KeptCalls title="Slowest calls" calls={slowest} />
      <KeptCalls title="Failed calls" calls={failed} />
    </>
  );
}

function Throttled({ profile: { site, calls, timed } }: { profile: FunctionProfile }): ReactNode {
  const store = usePanelStore();
  const canAsk = usePanel((state) => liveCallsTraces(state).length > 0);
  return (
    <div className={styles.throttled}>
      <p>
        It is too short to time, so its time is in its callers’. These times, callers and callees are those of{' '}
        {formatCount(timed)} of its {plural(calls, 'call')}.
      </p>
      {canAsk && <Button isOutlined label="Time every call" onClick={() => timeFunction(store, site.id)} />}
    </div>
  );
}

function factsOf(profile: FunctionProfile): Record<string, string | undefined> {
  const { calls, timed, errors, selfMs, totalMs, waitingMs, durations } = profile;
  const time = (ms: number | null): string | undefined => (ms === null || !timed ? undefined : formatDuration(ms));
  return {
    Calls: formatCount(calls),
    Timed: timed === calls ? undefined : formatCount(timed),
    Self: time(selfMs),
    Total: time(totalMs),
    Waiting: time(waitingMs || null),
    Mean: time(durations.meanMs),
    p50: time(durations.quantile(0.5)),
    p95: time(durations.quantile(0.95)),
    p99: time(durations.quantile(0.99)),
    Max: time(durations.quantile(1)),
    Errors: errors ? formatCount(errors) : undefined,
  };
}
