import type { ReactNode } from 'react';
import type { ListedPage } from '../server/page-list.ts';
import type { ServerState } from './server-connection.ts';
import styles from './tab.module.css';

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

export function PagePicker({ state, onPick }: { state: ServerState; onPick(id: string): void }): ReactNode {
  const { pages = [], shown, problem } = state;
  const isClosed = shown && !pages.includes(shown);
  return (
    <header className={styles.bar}>
      <h1>Tracer</h1>
      {shown && (
        <select aria-label="Page" value={shown.id} onChange={({ target }) => onPick(target.value)}>
          {isClosed && <option value={shown.id}>{labelOf(shown)} (closed)</option>}
          {pages.toReversed().map((page) => (
            <option key={page.id} value={page.id}>
              {labelOf(page)}
            </option>
          ))}
        </select>
      )}
      <p role="status" className={problem && styles.problem}>
        {problem ?? (pages.length > 1 && `${pages.length} pages are open`)}
      </p>
    </header>
  );
}

function labelOf({ kind, title, url, loadedAtMs }: ListedPage): string {
  const place = url.replace(/^https?:\/\//, '');
  return [title, kind === 'frame' ? `frame ${place}` : place, clock.format(loadedAtMs)].filter(Boolean).join(' · ');
}
