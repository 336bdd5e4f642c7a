import { Link } from 'lucide-react';
import { type FocusEvent, type ReactElement, useState } from 'react';
import { encodeShare } from '../keep/share-link.ts';
import { setNotice } from '../state/notice.ts';
import { useProject } from '../state/project.ts';
import { shareAddress } from '../state/route.ts';
import { Button } from './button.tsx';
import styles from './dialog.module.css';
import { Dialog } from './dialog.tsx';

function selectFromStart({ target }: FocusEvent<HTMLInputElement>): void {
  target.setSelectionRange(0, target.value.length, 'backward');
  target.scrollLeft = 0;
}

export function Share(): ReactElement {
  const [address, setAddress] = useState<string>();
  const [outcome, setOutcome] = useState('');

  async function open(): Promise<void> {
    try {
      setOutcome('');
      setAddress(shareAddress(await encodeShare(useProject.getState().files)));
    } catch (error) {
      setNotice({ tone: 'error', text: (error as Error).message });
    }
  }

  async function copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser refused the clipboard. Select the link and copy it yourself.');
    }
  }

  return (
    <>
      <Button look="outlined" onClick={open}>
        <Link />
        Share
      </Button>
      {address && (
        <Dialog title="Share this code" onClose={() => setAddress(undefined)}>
          <p>The link itself holds the code, so nothing is uploaded. Whoever opens it can read it before it runs.</p>
          <div className={styles.row}>
            <input aria-label="Link" readOnly value={address} onFocus={selectFromStart} />
            <Button look="primary" onClick={() => copy(address)}>
              Copy link
            </Button>
          </div>
          <p role="status">{outcome}</p>
        </Dialog>
      )}
    </>
  );
}
