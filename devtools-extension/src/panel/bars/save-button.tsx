import type { ReactNode } from 'react';
import { usePanel } from '../state/context.ts';
import { Button } from '../ui/button.tsx';
import { useSave } from './use-save.tsx';

export function SaveButton(): ReactNode {
  const [save, dialog] = useSave();
  const disabled = usePanel(({ trace }) => !trace);
  return (
    <>
      <Button
        icon="save"
        label="Save"
        title="Save a recording of this page’s traces"
        disabled={disabled}
        onClick={() => save('page')}
      />
      {dialog}
    </>
  );
}
