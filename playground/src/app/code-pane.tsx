import { Check, CircleAlert, Play, RotateCcw, Square } from 'lucide-react';
import { lazy, type ReactElement, Suspense } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useTypeStatus } from '../language/client.ts';
import { isEdited, restoreOriginal, showFile, useProject } from '../state/project.ts';
import { run, runIfTrusted, setRunsOnEdit, stop, useRun } from '../state/run.ts';
import { Button } from './button.tsx';
import styles from './code-pane.module.css';
import pane from './pane.module.css';
import { PlaceLink } from './place-link.tsx';
import { PREVIEW_ID } from './preview-pane.tsx';

const Editor = lazy(async () => ({ default: (await import('../editor/editor.tsx')).Editor }));

const SHORTCUT = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl Enter';

/** On a phone the preview is a screen away from the button. */
async function runAndShow(): Promise<void> {
  await run();
  if (!useRun.getState().problem) document.getElementById(PREVIEW_ID)?.scrollIntoView({ block: 'nearest' });
}

function Toolbar(): ReactElement {
  const { files, file } = useProject();
  const isRunning = useRun(({ program }) => program !== undefined);
  return (
    <div className={styles.toolbar}>
      <nav className={styles.files} aria-label="Files">
        {Object.keys(files).map((name) => (
          <button key={name} type="button" aria-current={name === file} onClick={() => showFile(name)}>
            {name}
          </button>
        ))}
      </nav>
      <Button disabled={!isRunning} aria-label="Stop" title="Stop" onClick={stop}>
        <Square fill="currentColor" transform="scale(0.85)" />
        <span className={styles.optional}>Stop</span>
      </Button>
      <Button look="primary" aria-keyshortcuts="Control+Enter Meta+Enter" onClick={runAndShow}>
        <Play fill="currentColor" />
        Run
        <kbd className={styles.optional} aria-hidden>
          {SHORTCUT}
        </kbd>
      </Button>
    </div>
  );
}

function TypeStatus(): ReactElement {
  const { status } = useTypeStatus();
  const words = {
    loading: 'Loading TypeScript…',
    failed: 'TypeScript did not load',
    0: 'No type errors',
    1: '1 type error',
  };
  const state = status === 'loading' ? status : status === 0 ? 'good' : 'bad';
  return (
    <span className={styles.types} data-state={state} role="status" aria-label="Types">
      {state === 'good' && <Check size={13} />}
      {state === 'bad' && <CircleAlert size={13} />}
      {words[status as keyof typeof words] ?? `${status} type errors`}
    </span>
  );
}

function Footer(): ReactElement {
  const hasEdits = useProject(isEdited);
  const runsOnEdit = useRun((state) => state.runsOnEdit);
  return (
    <div className={styles.footer}>
      <TypeStatus />
      {hasEdits && (
        <button type="button" onClick={() => restoreOriginal(runIfTrusted)}>
          <RotateCcw size={12} />
          Restore original
        </button>
      )}
      <label>
        <input type="checkbox" checked={runsOnEdit} onChange={(event) => setRunsOnEdit(event.target.checked)} />
        Run on edit
      </label>
    </div>
  );
}

export function CodePane(): ReactElement {
  const problem = useRun((state) => state.problem);
  return (
    <section className={pane.pane} aria-label="Editor">
      <Toolbar />
      <div className={pane.body}>
        <ErrorBoundary fallback={<p className={styles.failure}>The editor did not load. Reload the page.</p>}>
          <Suspense>
            <Editor />
          </Suspense>
        </ErrorBoundary>
      </div>
      {problem && (
        <div className={styles.problem} role="alert">
          <span>{problem.text}</span>
          <PlaceLink place={problem.place} />
        </div>
      )}
      <Footer />
    </section>
  );
}
