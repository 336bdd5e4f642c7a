import type { KeyboardEvent, ReactNode } from 'react';
import { usePanel, usePanelStore } from '../state/context.ts';
import { TABS } from '../state/panel-state.ts';
import styles from './toolbar.module.css';

export function Tabs(): ReactNode {
  const store = usePanelStore();
  const current = usePanel((state) => state.tab);

  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[key];
    if (!step) return;
    const button = currentTarget.children[(TABS.indexOf(current) + step) % TABS.length] as HTMLElement;
    button.focus();
    button.click();
  };

  return (
    <div role="tablist" aria-label="Views" className={styles.tabs} onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => store.setState({ tab })}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}
