import { type ReactNode, useState } from 'react';
import { usePanelStore } from '../state/context.ts';
import { type FormatName, save, wouldHoldValues } from '../state/file-actions.ts';
import { SaveDialog } from './save-dialog.tsx';

/** The function that saves a file, and the dialog in which it first asks about values, if there are any. */
export function useSave(): [start: (format: FormatName) => void, dialog: ReactNode] {
  const store = usePanelStore();
  const [asking, setAsking] = useState<FormatName>();

  function start(format: FormatName): void {
    if (wouldHoldValues(store, format)) setAsking(format);
    else save(store, format, { values: false });
  }

  const dialog = asking && (
    <SaveDialog
      title={asking === 'tree' ? 'Export the tree' : 'Save a recording'}
      onSave={(values) => save(store, asking, { values })}
      onClose={() => setAsking(undefined)}
    />
  );
  return [start, dialog];
}
