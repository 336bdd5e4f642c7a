import { Panel } from '@json-tracer/devtools-extension/panel';
import type { ReactElement } from 'react';
import { lineOf } from '../state/connection.ts';
import { isExample, showPlace, useProject } from '../state/project.ts';
import { useRun } from '../state/run.ts';
import { useTheme } from '../state/theme.ts';
import pane from './pane.module.css';
import styles from './tracer-pane.module.css';

export function TracerPane(): ReactElement {
  const project = useProject((state) => state.project);
  const theme = useTheme();
  const hasTrace = useRun((state) => state.hasTrace);
  const isOpening = useRun((state) => state.isOpening);
  return (
    <section className={pane.pane} aria-label="Tracer panel">
      <div className={pane.bar}>
        <h2>Tracer panel</h2>
        <span className={pane.note}>The same as in Chrome DevTools</span>
      </div>
      <div className={pane.body}>
        {!hasTrace && !isOpening && (
          <p className={styles.hint}>
            A trace shows here once running code passes it to <code>connectDevtools</code>.
          </p>
        )}
        <div className={styles.panel} inert={!hasTrace}>
          <Panel
            key={project.id}
            session={lineOf(project).session}
            theme={theme}
            openSource={({ file, line = 1 }) => showPlace({ file, line })}
            preset={isExample(project) ? project.panel : undefined}
          />
        </div>
      </div>
    </section>
  );
}
