import { type MouseEvent, type ReactNode, useId, useState } from 'react';
import { Button } from '../ui/button.tsx';
import styles from './save-dialog.module.css';

interface SaveDialogProps {
  readonly title: string;
  onSave(values: boolean): void;
  onClose(): void;
}

function showModal(dialog: HTMLDialogElement | null): void {
  if (!dialog || dialog.open) return;
  dialog.showModal();
  // So that Enter saves.
  dialog.querySelector<HTMLElement>('button:last-child')?.focus();
}

function close({ currentTarget }: MouseEvent): void {
  currentTarget.closest('dialog')?.close();
}

/** The box starts empty every time: values leave only when they are asked for, for this file. */
export function SaveDialog({ title, onSave, onClose }: SaveDialogProps): ReactNode {
  const [values, setValues] = useState(false);
  const hintId = useId();

  // No form, since a sandboxed frame may not submit one.
  function saveAndClose(event: MouseEvent): void {
    onSave(values);
    close(event);
  }

  return (
    <dialog
      ref={showModal}
      aria-label={title}
      className={styles.dialog}
      closedby="any"
      onClose={onClose}
      // Or DevTools would take Escape to open its drawer.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <h2>{title}</h2>
      <label>
        <input
          type="checkbox"
          aria-describedby={hintId}
          checked={values}
          onChange={({ target }) => setValues(target.checked)}
        />
        Include values
      </label>
      <p id={hintId}>
        The arguments, results and errors of calls, and the text of what was clicked. They may be personal data. The
        figures are the same without them.
      </p>
      <div className={styles.buttons}>
        <Button label="Cancel" isOutlined onClick={close} />
        <Button label="Save file" className={styles.main} onClick={saveAndClose} />
      </div>
    </dialog>
  );
}
