import { type ReactElement, useEffect, useSyncExternalStore } from 'react';
import { useProject } from '../state/project.ts';
import { run } from '../state/run.ts';
import styles from './app.module.css';
import { ExampleNav } from './example-nav.tsx';
import { Header } from './header.tsx';
import { NarrowLayout } from './narrow-layout.tsx';
import { NoticeBar } from './notice-bar.tsx';
import { WideLayout } from './wide-layout.tsx';

const narrow = matchMedia('(max-width: 860px)');

function onNarrowChange(listener: () => void): () => void {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  run();
}

export function App(): ReactElement {
  const isNarrow = useSyncExternalStore(onNarrowChange, () => narrow.matches);
  const isOpen = useProject(({ file }) => file !== '');
  useEffect(() => {
    // Capturing, to come before the editor, which would insert a line.
    addEventListener('keydown', runOnShortcut, true);
    return () => removeEventListener('keydown', runOnShortcut, true);
  }, []);

  return (
    <div className={styles.app}>
      <Header />
      <ExampleNav />
      <NoticeBar />
      <main className={styles.main}>{isOpen && (isNarrow ? <NarrowLayout /> : <WideLayout />)}</main>
    </div>
  );
}
