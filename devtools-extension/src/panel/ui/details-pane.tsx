import type { ReactNode } from 'react';
import side from '../side/side.module.css';
import { Button } from './button.tsx';

interface Props {
  readonly title: ReactNode;
  onClose(): void;
  readonly children: ReactNode;
}

/** The side pane of a row that is selected. */
export function DetailsPane({ title, onClose, children }: Props): ReactNode {
  return (
    <div className={side.side}>
      <section aria-label="Details" className={side.section}>
        <div className={side.header}>
          <h2 className={side.path}>{title}</h2>
          <Button icon="close" label="Close details" onClick={onClose} />
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes focus */}
        <div className={side.content} tabIndex={0}>
          {children}
        </div>
      </section>
    </div>
  );
}
