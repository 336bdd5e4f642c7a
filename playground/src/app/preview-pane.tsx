import { Play } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import type { Program } from '../compile/program.ts';
import { openSandbox } from '../sandbox/open-sandbox.ts';
import { lineOf } from '../state/connection.ts';
import { useProject } from '../state/project.ts';
import { type Idle, receive, run, useRun } from '../state/run.ts';
import { useTheme } from '../state/theme.ts';
import { Button } from './button.tsx';
import pane from './pane.module.css';
import styles from './preview-pane.module.css';

export const PREVIEW_ID = 'preview';

const STATUSES = {
  starting: 'Starting…',
  running: 'Running',
  failed: 'Failed: see the console',
  stale: 'Run to see your edits',
};

const REASONS: Record<Exclude<Idle, 'loading'>, [text: string, action: string]> = {
  stopped: ['Nothing is running.', 'Run the code'],
  shared: ['This code came from a link. Read it before you run it.', 'Run shared code'],
  suspect: ['This code did not finish starting last time, so it has not been run.', 'Run anyway'],
};

function startIn(parent: HTMLElement, program: Program): () => void {
  const { project } = useProject.getState();
  const { connection } = lineOf(project);
  const origin = `playground/${project.id}`;
  connection.load(origin);
  const sandbox = openSandbox({
    parent,
    program,
    theme: useTheme.getState(),
    onReport(report, port) {
      if (useRun.getState().program !== program) return;
      if (report.type === 'trace' && port) connection.add(port);
      receive(report);
    },
  });
  const stopTheming = useTheme.subscribe(sandbox.setTheme);
  return () => {
    stopTheming();
    sandbox.close();
    connection.end();
  };
}

function RunStatus(): ReactElement | null {
  const files = useProject((state) => state.files);
  const status = useRun(({ isOpening, program, ranFiles, problem }) => {
    if (isOpening) return 'starting';
    if (!program) return undefined;
    if (ranFiles !== files) return 'stale';
    return problem ? 'failed' : 'running';
  });
  if (!status) return null;
  return (
    <span className={`${pane.note} ${styles.status}`} data-status={status} role="status">
      {STATUSES[status]}
    </span>
  );
}

export function PreviewPane(): ReactElement {
  const program = useRun((state) => state.program);
  const idle = useRun((state) => state.idle);
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => (program && parent.current ? startIn(parent.current, program) : undefined), [program]);

  const reason = !program && idle !== 'loading' && REASONS[idle];
  return (
    <section id={PREVIEW_ID} className={pane.pane} aria-label="Preview">
      <div className={pane.bar}>
        <h2>Preview</h2>
        <RunStatus />
      </div>
      <div className={pane.body}>
        <div ref={parent} className={styles.frame} />
        {reason && (
          <div className={styles.idle}>
            <p>{reason[0]}</p>
            <Button look={idle === 'shared' ? 'primary' : 'outlined'} onClick={run}>
              <Play fill="currentColor" />
              {reason[1]}
            </Button>
          </div>
        )}
      </div>
    </section>
  );
}
