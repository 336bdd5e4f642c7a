import { Fragment, type ReactNode } from 'react';
import { SHORTCUTS } from './shortcuts.ts';
import styles from './shortcuts-dialog.module.css';
import { usePanel, usePanelStore } from './state/context.ts';
import { Button } from './ui/button.tsx';

function showModal(dialog: HTMLDialogElement | null): void {
  if (!dialog?.open) dialog?.showModal();
}

export function ShortcutsDialog(): ReactNode {
  const store = usePanelStore();
  if (!usePanel((state) => state.showsShortcuts)) return null;
  return (
    <dialog
      ref={showModal}
      aria-label="Keyboard shortcuts"
      className={styles.dialog}
      closedby="any"
      onClose={() => store.setState({ showsShortcuts: false })}
      // Or DevTools would take Escape to open its drawer.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div className={styles.title}>
        <h2>Keyboard shortcuts</h2>
        <Button icon="close" label="Close" onClick={(event) => event.currentTarget.closest('dialog')?.close()} />
      </div>
      <div className={styles.groups}>
        {Object.entries(SHORTCUTS).map(([group, shortcuts]) => (
          <div key={group}>
            <h3>{group}</h3>
            <dl>
              {shortcuts.map(({ keys, does }) => (
                <Fragment key={does}>
                  <dt>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dt>
                  <dd>{does}</dd>
                </Fragment>
              ))}
            </dl>
          </div>
        ))}
      </div>
    </dialog>
  );
}
