import type { ReactElement } from 'react';
import { CodePane } from './code-pane.tsx';
import { ConsolePane } from './console-pane.tsx';
import { Guide } from './guide.tsx';
import styles from './layout.module.css';
import { PreviewPane } from './preview-pane.tsx';
import { Split } from './split.tsx';
import { TracerPane } from './tracer-pane.tsx';

/** The code on the left, and what it does on the right. */
export function WideLayout(): ReactElement {
  return (
    <Split name="editor" orientation="horizontal" firstPercent={47} minPixels={340}>
      <div className={styles.column}>
        <Guide />
        <CodePane />
      </div>
      <Split name="output" orientation="vertical" firstPercent={31} minPixels={90}>
        <Split name="preview" orientation="horizontal" firstPercent={62} minPixels={140}>
          <PreviewPane />
          <ConsolePane />
        </Split>
        <TracerPane />
      </Split>
    </Split>
  );
}
