import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { setNotice, useNotice } from '../state/notice.ts';
import { Button } from './button.tsx';
import styles from './notice-bar.module.css';

export function NoticeBar(): ReactElement | null {
  const { notice } = useNotice();
  if (!notice) return null;
  const { tone, text, action } = notice;
  return (
    <div className={styles.notice} data-tone={tone} role="alert">
      <p>{text}</p>
      {action && (
        <Button look="outlined" onClick={action.perform}>
          {action.label}
        </Button>
      )}
      <Button aria-label="Dismiss" onClick={() => setNotice(undefined)}>
        <X />
      </Button>
    </div>
  );
}
