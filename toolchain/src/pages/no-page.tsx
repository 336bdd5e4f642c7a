import type { ReactNode } from 'react';
import styles from './tab.module.css';

export function NoPage(): ReactNode {
  return (
    <div className={styles.noPage}>
      <h2>No page is open</h2>
      <p>Open your app in another tab, and it shows here.</p>
      <p>Without the plugin, as in Node or a service worker, connect a trace yourself:</p>
      <pre>{`import { connectRemote } from 'json-tracer/remote';\nconnectRemote(trace, '${location.origin}');`}</pre>
    </div>
  );
}
