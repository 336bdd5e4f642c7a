import { type ReactNode, useId } from 'react';
import { usePanel, usePanelStore } from '../state/context.ts';
import { fold } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import styles from './toolbar.module.css';
import { useSave } from './use-save.tsx';

/** More of a trace's name would make the menu wider than a narrow panel. */
const MAX_NAME_LENGTH = 40;

export function MoreMenu(): ReactNode {
  const store = usePanelStore();
  const id = useId();
  const [save, saveDialog] = useSave();
  const disabled = usePanel(({ trace }) => !trace);
  // A view of the whole page does not say which trace is the chosen one.
  const traceName = usePanel(({ trace }) => (trace ? `“${trace.model.name.slice(0, MAX_NAME_LENGTH)}”` : 'one trace'));
  const item = { popoverTarget: id, popoverTargetAction: 'hide' } as const;
  return (
    <>
      <Button icon="more" label="More" popoverTarget={id} />
      <div id={id} popover="auto" className={styles.menu}>
        <Button {...item} label={`Save only ${traceName}`} disabled={disabled} onClick={() => save('trace')} />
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
