import { type ReactNode, useId } from 'react';
import { usePanel, usePanelStore } from '../state/context.ts';
import { fold } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import styles from './toolbar.module.css';
import { useSave } from './use-save.tsx';

export function MoreMenu(): ReactNode {
  const store = usePanelStore();
  const id = useId();
  const [save, saveDialog] = useSave();
  const disabled = usePanel(({ trace }) => !trace);
  const item = { popoverTarget: id, popoverTargetAction: 'hide' } as const;
  return (
    <>
      <Button icon="more" label="More" popoverTarget={id} />
      <div id={id} popover="auto" className={styles.menu}>
        <Button {...item} label="Save only this trace" disabled={disabled} onClick={() => save('trace')} />
        <Button {...item} label="Export tree as JSON" disabled={disabled} onClick={() => save('tree')} />
        <Button {...item} label="Export Trace Event file" disabled={disabled} onClick={() => save('events')} />
        <Button {...item} label="Expand all" disabled={disabled} onClick={() => fold(store, '', 'open-all')} />
        <Button {...item} label="Collapse all" disabled={disabled} onClick={() => fold(store, '', 'closed-all')} />
        <Button {...item} label="Keyboard shortcuts" onClick={() => store.setState({ showsShortcuts: true })} />
      </div>
      {saveDialog}
    </>
  );
}
