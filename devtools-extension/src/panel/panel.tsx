import { type DragEvent, type ReactNode, useCallback, useEffect, useState } from 'react';
import { createStore } from 'zustand';
import type { Session } from '../model/stream/session.ts';
import { Notices } from './bars/notices.tsx';
import { Scrubber } from './bars/scrubber.tsx';
import { Toolbar } from './bars/toolbar.tsx';
import styles from './panel.module.css';
import { listenForShortcuts } from './shortcuts.ts';
import { ShortcutsDialog } from './shortcuts-dialog.tsx';
import { type OpenSource, OpenSourceContext } from './source/open-source.ts';
import { StoreContext } from './state/context.ts';
import { openFile } from './state/file-actions.ts';
import { follow } from './state/follow.ts';
import { initialState } from './state/panel-state.ts';
import type { Preset } from './state/settings.ts';
import { setFilter } from './state/view-actions.ts';
import themes from './theme.module.css';
import { Workspace } from './workspace.tsx';

/** A search box outside the panel. It reports to `onSearch` until the function it returns is called. */
export type SearchSource = (onSearch: (search: { text: string } | { step: -1 | 1 }) => void) => () => void;

interface PanelProps {
  /** Where live traces come from. Without one, the panel only opens files. */
  readonly session?: Session;
  readonly theme: 'light' | 'dark';
  readonly search?: SearchSource;
  /** A file to open at the start. */
  readonly file?: File;
  /** Read once, at the start. */
  readonly preset?: Preset | undefined;
  /** Whether there is nothing else in the page, so that its shortcuts work before it is clicked. */
  readonly ownsPage?: boolean;
  /** Shows a place in the source. Without it, `file:line` is plain text. */
  readonly openSource?: OpenSource | undefined;
}

/** The Tracer panel. It fills its parent. */
export function Panel({ session, theme, search, file, preset, ownsPage = false, openSource }: PanelProps): ReactNode {
  const [store] = useState(() => createStore(() => initialState(preset)));
  const [isDropping, setDropping] = useState(false);

  useEffect(() => session && follow(store, session), [store, session]);
  useEffect(() => void (file && openFile(store, file)), [store, file]);
  useEffect(
    () =>
      search?.((request) => {
        if ('text' in request) setFilter(store, { filter: request.text });
        else store.setState({ matchStep: request });
      }),
    [store, search],
  );

  const listen = useCallback((panel: HTMLElement) => listenForShortcuts(store, panel, ownsPage), [store, ownsPage]);

  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setDropping(event.type === 'dragover');
    if (event.type === 'drop') for (const dropped of event.dataTransfer.files) openFile(store, dropped);
  };

  return (
    <StoreContext value={store}>
      <section
        aria-label="Tracer"
        className={`${styles.panel} ${themes[theme]} ${isDropping ? styles.dropping : ''}`}
        tabIndex={-1}
        ref={listen}
        onDragOver={onDrag}
        onDragLeave={onDrag}
        onDrop={onDrag}
      >
        <Toolbar isConnected={!!session} />
        <Notices />
        <OpenSourceContext value={openSource}>
          <Workspace theme={theme} isConnected={!!session} />
        </OpenSourceContext>
        <Scrubber />
        <ShortcutsDialog />
      </section>
    </StoreContext>
  );
}
