import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useId } from 'react';
import { Button } from './button.tsx';
import styles from './dialog.module.css';

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

function openModally(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: DialogProps): ReactElement {
  const titleId = useId();
  return (
    <dialog ref={openModally} className={styles.dialog} aria-labelledby={titleId} closedby="any" onClose={onClose}>
      <h2 id={titleId}>{title}</h2>
      {children}
      <form method="dialog">
        <Button type="submit" aria-label="Close">
          <X />
        </Button>
      </form>
    </dialog>
  );
}
