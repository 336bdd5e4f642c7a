import type { KeyboardEvent, ReactNode } from 'react';
import { usePanel, usePanelStore } from '../state/context.ts';
import { showTab } from '../state/view-actions.ts';
import styles from './toolbar.module.css';

export function Tabs(): ReactNode {
  const store = usePanelStore();
  const tabs = usePanel((state) => state.tabs);
  const current = usePanel((state) => state.tab);

  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
    if (!step) return;
    const button = currentTarget.children[(tabs.indexOf(current) + step) % tabs.length] as HTMLElement;
    button.focus();
    button.click();
  };

  return (
    <div role="tablist" aria-label="Views" className={styles.tabs} onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => showTab(store, tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}
