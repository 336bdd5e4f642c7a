import type { ReactNode } from 'react';
import type { Interaction } from '../../model/answers/interaction.ts';
import { formatDuration } from '../../model/views/format.ts';
import styles from './phases.module.css';

export const PHASES = [
  { id: 'delayMs', title: 'Delay', hint: 'Waiting for the page to finish other work' },
  { id: 'handlersMs', title: 'Handlers', hint: 'Running event handlers, and the renders that they caused at once' },
  { id: 'paintMs', title: 'Paint', hint: 'From the last handler to the next frame on screen: style, layout and paint' },
] as const;

/** The three phases of an interaction's worst run, to scale. */
export function Phases({ interaction }: { interaction: Interaction }): ReactNode {
  return (
    <>
      <div className={styles.bar} aria-hidden>
        {PHASES.map(({ id }) => (
          <span
            key={id}
            className={styles[id]}
            style={{ flexGrow: (100 * interaction[id]) / interaction.worstMs || 0 }}
          />
        ))}
      </div>
      <dl className={styles.legend}>
        {PHASES.map(({ id, title, hint }) => (
          <div key={id} title={hint}>
            <dt className={styles[id]}>{title}</dt>
            <dd>{formatDuration(interaction[id])}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
