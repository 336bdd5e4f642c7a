import type { ReactNode } from 'react';
import { usePanel, usePanelStore } from '../state/context.ts';
import { closeFile, openFile } from '../state/file-actions.ts';
import type { PanelState } from '../state/panel-state.ts';
import { resetTrace, togglePause } from '../state/time-actions.ts';
import { setFilter, setPreserve } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import { FileButton } from '../ui/file-button.tsx';
import { FilterBox } from './filter-box.tsx';
import { MoreMenu } from './more-menu.tsx';
import { SaveButton } from './save-button.tsx';
import { Tabs } from './tabs.tsx';
import styles from './toolbar.module.css';
import { TracePicker } from './trace-picker.tsx';

export function Toolbar({ isConnected }: { isConnected: boolean }): ReactNode {
  const store = usePanelStore();
  const traceState = usePanel(({ trace }) => trace?.state);
  const isHeld = usePanel(({ hold }) => !!hold);
  const changingOnly = usePanel((state) => state.changingOnly);
  const isTree = usePanel(({ tab }) => tab === 'Tree');
  const preserve = usePanel((state) => state.preserve);
  const status = usePanel(statusOf);

  return (
    <div className={styles.toolbar}>
      <div className={styles.controls}>
        <TracePicker />
        {traceState === 'file' ? (
          <Button icon="close" label="Close file" onClick={() => closeFile(store)} />
        ) : (
          <>
            <Button
              icon={isHeld ? 'play' : 'pause'}
              label={isHeld ? 'Resume' : 'Pause'}
              disabled={!traceState}
              onClick={() => togglePause(store)}
            />
            <Button icon="reset" label="Reset" disabled={traceState !== 'live'} onClick={() => resetTrace(store)} />
          </>
        )}
        <FilterBox />
        <Button
          icon="changing"
          label="Show only what is changing"
          aria-pressed={changingOnly}
          disabled={!isTree}
          onClick={() => setFilter(store, { changingOnly: !changingOnly })}
        />
        {isConnected && (
          <label className={styles.check} title="Keep the traces of earlier page loads">
            <input type="checkbox" checked={preserve} onChange={({ target }) => setPreserve(store, target.checked)} />
            Preserve log
          </label>
        )}
      </div>
      <div className={styles.views}>
        <Tabs />
        <FileButton
          icon="open"
          label="Open"
          title="Open a recording or JSON file"
          onFile={(file) => openFile(store, file)}
        />
        <SaveButton />
        <MoreMenu />
        <output aria-label="Connection" className={styles.state} data-state={status}>
          {status}
        </output>
      </div>
    </div>
  );
}

function statusOf({ trace, hold, obstacle }: PanelState): string {
  if (!trace && obstacle === 'stopped') return 'not answering';
  if (!trace) return 'no trace';
  if (trace.state === 'silent') return 'not answering';
  return trace.state === 'live' && hold ? 'paused' : trace.state;
}
