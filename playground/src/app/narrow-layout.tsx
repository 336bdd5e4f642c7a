import type { ReactElement } from 'react';
import { CodePane } from './code-pane.tsx';
import { ConsolePane } from './console-pane.tsx';
import { Guide } from './guide.tsx';
import styles from './layout.module.css';
import { PreviewPane } from './preview-pane.tsx';
import { TracerPane } from './tracer-pane.tsx';

/** One scrolling column. The preview stays next to the panel, since browsers pause the frames of one out of sight. */
export function NarrowLayout(): ReactElement {
  return (
    <div className={styles.stack}>
      <Guide />
      <PreviewPane />
      <TracerPane />
      <CodePane />
      <ConsolePane />
    </div>
  );
}
