import { isPlain } from 'json-tracer/protocol';
import type { ReactNode } from 'react';
import { formatDuration } from '../../model/views/format.ts';
import { brief } from '../../model/views/preview.ts';
import styles from './kept-calls.module.css';
import { NamedValue } from './named-value.tsx';

/** A kept call from the tree, or a `Call` of the report. */
interface Call {
  readonly ms: number;
  readonly values?: unknown;
  readonly result?: unknown;
  readonly error?: unknown;
}

/** A titled list of calls, each with its time and values. Nothing if there are none. */
export function KeptCalls({
  title,
  calls,
}: {
  title: string;
  calls: readonly (Call & { span?: number })[];
}): ReactNode {
  if (!calls.length) return null;
  return (
    <section aria-label={title} className={styles.kept}>
      <h3>{title}</h3>
      <ol className={styles.calls}>
        {calls.map((call, index) => (
          <li key={call.span || index}>
            <span className={styles.time}>{formatDuration(call.ms)}</span>
            <CallValues call={call} />
          </li>
        ))}
      </ol>
    </section>
  );
}

/** One call's arguments, and then its result or error. */
export function CallValues({ call }: { call: Call }): ReactNode {
  const { values, error } = call;
  const named = isPlain(values) ? Object.entries(values) : values === undefined ? [] : [['values', values] as const];
  const hasResult = 'result' in call;
  return (
    <div className={styles.values}>
      {named.map(([name, value]) => (
        <NamedValue key={name} name={name} value={value} />
      ))}
      {hasResult && <NamedValue isLabel name="returned" value={call.result} />}
      {error !== undefined && <p className={styles.error}>threw {typeof error === 'string' ? error : brief(error)}</p>}
      {!named.length && !hasResult && error === undefined && <p className={styles.none}>no values</p>}
    </div>
  );
}
