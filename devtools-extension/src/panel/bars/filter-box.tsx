import type { KeyboardEvent, ReactNode } from 'react';
import { focusView } from '../shortcuts.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { useQuery } from '../state/use-query.ts';
import { setFilter } from '../state/view-actions.ts';
import styles from './toolbar.module.css';

export function FilterBox(): ReactNode {
  const store = usePanelStore();
  const filter = usePanel((state) => state.filter);
  const { problem } = useQuery();

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Enter') store.setState({ matchStep: { step: event.shiftKey ? -1 : 1 } });
    // The box clears itself on Escape, unless DevTools takes the key to open its drawer.
    else if (event.key === 'Escape' && filter) event.stopPropagation();
    else if (event.key === 'ArrowDown') focusView(event.currentTarget.closest('section'));
  };

  return (
    <input
      type="search"
      aria-label="Filter"
      aria-invalid={!!problem}
      placeholder="Filter or /regex/"
      spellCheck={false}
      className={styles.filter}
      value={filter}
      onChange={({ target }) => setFilter(store, { filter: target.value })}
      onKeyDown={onKeyDown}
    />
  );
}
