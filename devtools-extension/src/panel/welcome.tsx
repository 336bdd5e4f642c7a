import type { ReactNode } from 'react';
import { usePanel, usePanelStore } from './state/context.ts';
import { copyText } from './state/file-actions.ts';
import { CopyButton } from './ui/copy-button.tsx';
import { Empty } from './ui/empty.tsx';
import styles from './welcome.module.css';

/** Valid as JavaScript and as strict TypeScript. */
const SNIPPET = `import { createTrace } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';

const trace = createTrace({ name: 'app', initial: { clicks: 0 } });
connectDevtools(trace);
addEventListener('click', () => trace.tracer.count('clicks'));`;

export function Welcome({ isConnected }: { isConnected: boolean }): ReactNode {
  const store = usePanelStore();
  const obstacle = usePanel((state) => state.obstacle);
  if (!isConnected) return <Empty title="No file is open">Choose Open, or drop a recording or JSON file here.</Empty>;
  if (obstacle === 'stopped') {
    return (
      <Empty title="The page is paused">
        It is stopped at a breakpoint or a dialog, or is busy. Its traces will show when it resumes.
      </Empty>
    );
  }
  if (obstacle === 'no tab') {
    return (
      <Empty title="This DevTools is not attached to a tab">
        The extension cannot reach a remote device, a worker or another extension. Stream their traces with
        connectRemote, or drop a recording here.
      </Empty>
    );
  }
  return (
    <Empty title="No trace on this page yet">
      <p>Paste this into a module of your app, then click anywhere in the page.</p>
      <pre className={styles.snippet}>{SNIPPET}</pre>
      <CopyButton isOutlined label="Copy snippet" copy={() => copyText(store, () => SNIPPET)} />
      <p>If the page was open before the extension was installed, reload it. You can also drop a recording here.</p>
    </Empty>
  );
}
